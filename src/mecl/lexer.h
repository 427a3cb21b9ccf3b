#pragma once

#include "mecl/preprocessor.h"

namespace kiln::mecl {

enum class TokenKind : uint8_t { end, name, integer, real, string, symbol, invalid };

struct Token {
    std::string_view text;
    Span span;
    TokenKind kind = TokenKind::end;

    bool is(char symbol) const { return text.size() == 1 && text[0] == symbol; }
    bool is(std::string_view spelling) const { return text == spelling; }
};

bool isKeyword(std::string_view word);

/// Reads preprocessed text, and gives each token its place in the file as it was written.
/// A copy goes on from the same position.
class Lexer {
public:
    Lexer(Session& session, const Preprocessed& file) : session_(&session), file_(&file), text_(file.text) {}
    Token next();
    /// Moves on to the last semicolon before the next brace, string, comment, stray byte or word that starts a sub.
    void skipToBoundary();

private:
    void skipBlanks();
    TokenKind scan();
    Span spanOf(size_t begin, size_t end);

    Session* session_;
    const Preprocessed* file_;
    std::string_view text_;
    size_t at_ = 0;
    size_t segment_ = 0;
    Span last_;
};

/// A string token's value, in the game's encoding.
std::string stringValue(Session& session, const Token& token, bool isUtf8);

/// The tokens of one sub's body, or of a sub's header.
class TokenCursor {
public:
    TokenCursor(Session& session, std::span<const Token> tokens) : session_(session), tokens_(tokens) {}

    /// Past the end, the last token repeats.
    const Token& peek(size_t ahead = 0) const { return tokens_[std::min(at_ + ahead, tokens_.size() - 1)]; }
    const Token& take() {
        const Token& token = peek();
        if (at_ + 1 < tokens_.size()) ++at_;
        return token;
    }
    template <class Spelling> bool accept(Spelling spelling) {
        if (!peek().is(spelling)) return false;
        take();
        return true;
    }
    void expect(char symbol);
    const Token& takeName(std::string_view what);
    Span lastSpan() const { return tokens_[at_ > 0 ? at_ - 1 : 0].span; }

    [[noreturn]] void failExpecting(std::string_view wanted) const;

private:
    Session& session_;
    std::span<const Token> tokens_;
    size_t at_ = 0;
};

} // namespace kiln::mecl
