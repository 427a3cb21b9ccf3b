#pragma once

#include "compilation/session.h"
#include "support/buffer.h"

namespace kiln::rdef {

enum class TokenKind : uint8_t { end, name, integer, real, string, raw, typeCode, symbol, invalid };

struct Token {
    TokenKind kind = TokenKind::end;
    /// Of a symbol, or 0.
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

/// Yields the tokens of a script and of the files that it includes, one at a time.
class Lexer {
public:
    Lexer(Session& session, SourceId script);
    void next(Token& token);
    /// Finds the file of an `#include` or `import`, or reports that it cannot.
    std::optional<std::string> findFile(std::string_view name, Span site);

private:
    struct Position {
        SourceId source;
        ZeroEndedText text;
        size_t at;
    };

    char peek(size_t ahead) const;
    char peek() const { return *(here_.text.data() + here_.at); }
    Span from(size_t begin) const { return {here_.source, begin, here_.at}; }
    void nextLiteral(Token& token);
    void nextOfAnyKind(Token& token);
    void skipBlanks();
    void skipComments();
    bool takeDirective();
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
    Position here_;
    std::vector<Position> includers_;
    Buffer literal_;
};

} // namespace kiln::rdef
