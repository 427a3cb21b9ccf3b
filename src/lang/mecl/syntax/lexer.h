#pragma once

#include "lang/mecl/syntax/preprocessor.h"

namespace kiln::mecl {

/// Only thecl's syntax has tokens for keywords, for `#word` and for rank labels, as in `!EN`.
enum class TokenKind : uint8_t { end, name, integer, real, string, symbol, keyword, directive, rank, invalid };

struct Token {
    std::string_view text;
    Span span;
    TokenKind kind = TokenKind::end;
    /// This is the character of a one-character symbol, or 0.
    char symbol = 0;

    bool is(char wanted) const { return symbol == wanted; }
    [[gnu::always_inline]] bool is(std::string_view spelling) const { return text == spelling; }
};

bool isKeyword(std::string_view word);
/// Returns whether a statement of either syntax is an `if`, a loop or a `switch`.
bool startsWithBlockKeyword(std::string_view statement);

/// Reads preprocessed text, and gives each token its place in the file as it was written.
/// A copy goes on from the same position.
class Lexer {
public:
    Lexer(Session& session, const Preprocessed& file)
        : session_(&session), file_(&file), text_(file.text), segment_(file.segments.data()),
          segmentEnd_(file.segments.size() > 1 ? file.segments[1].begin : SIZE_MAX) {}
    void next(Token& token);
    Token next() {
        Token token;
        next(token);
        return token;
    }
    /// Passes over text that holds no brace, string or comment, and no word that starts as `sub` or `no_overload` does.
    void skipPlainText();

private:
    void nextOfAnyKind(Token& token);
    void skipBlanks();
    TokenKind scan();
    Span spanOf(size_t begin, size_t end);

    Session* session_;
    const Preprocessed* file_;
    ZeroEndedText text_;
    size_t at_ = 0;
    const Preprocessed::Segment* segment_;
    size_t segmentEnd_;
    Span last_;
};

/// A string token's text, still in the source's encoding.
std::string unescaped(const Token& token, bool isUtf8);
/// A number token's value. Both abandon after an error.
Number realValue(Session& session, const Token& token);
Number integerValue(Session& session, const Token& token, std::string_view digits, int base);

} // namespace kiln::mecl
