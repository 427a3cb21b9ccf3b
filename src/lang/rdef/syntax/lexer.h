#pragma once

#include "lang/rdef/preprocessor/preprocessor.h"
#include "support/buffer.h"

namespace kiln::rdef {

enum class TokenKind : uint8_t { end, name, integer, real, string, raw, typeCode, symbol, invalid };

struct Token {
    TokenKind kind = TokenKind::end;
    /// The character of a symbol token, or 0.
    char symbol = 0;
    Span span;
    std::string_view text;
    uint64_t integer = 0;
    double real = 0;
    /// What a run of string or raw literals spells, with the zero that ends a string.
    std::string_view bytes;

    bool is(char wanted) const { return symbol == wanted; }
    [[gnu::always_inline]] bool is(std::string_view word) const { return kind == TokenKind::name && text == word; }
};

/// Yields the tokens of a script's expansion, one at a time.
class Lexer {
public:
    Lexer(Session& session, SourceId script);
    Lexer(const Lexer&) = delete;
    Lexer& operator=(const Lexer&) = delete;
    void next(Token& token);
    SourceId script() const { return script_; }

private:
    /// A part of the expansion. Adding `shift`, which may wrap, turns its offsets into its source's.
    struct Segment {
        size_t end = 0;
        SourceId source = {};
        uint32_t shift = 0;
    };

    Segment segmentAt(size_t offset) const;
    char peek(size_t ahead) const;
    char peek() const { return *(text_.data() + at_); }
    /// Maps a range of the expansion to the source that it starts in.
    Span spanOf(size_t begin, size_t end) const;
    Span from(size_t begin) const { return spanOf(begin, at_); }
    /// Gives the token that has just ended its span.
    void place(Token& token);
    void placeInNextPart(Token& token);
    void nextLiteral(Token& token);
    void nextOfAnyKind(Token& token);
    void skipBlanks();
    void skipComments();
    const char* scanSimpleLiteral(const char* begin, Token& token);
    TokenKind scan(Token& token);
    TokenKind scanNumber(Token& token);
    TokenKind scanCode(Token& token);
    TokenKind scanLiterals(Token& token);
    bool scanString();
    char scanEscape();
    bool scanRaw();
    void reportBadRaw();

    Session& session_;
    SourceId script_;
    Expansion expansion_;
    ZeroEndedText text_;
    size_t at_ = 0;
    /// The segment that the latest token lies in.
    Segment segment_;
    Buffer literal_;
};

} // namespace kiln::rdef
