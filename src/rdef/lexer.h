#pragma once

#include "core/session.h"

namespace kiln::rdef {

enum class TokenKind { end, name, integer, real, string, raw, typeCode, symbol, invalid };

struct Token {
    TokenKind kind = TokenKind::end;
    Span span;
    std::string_view text;
    uint64_t integer = 0;
    double real = 0;
    /// What a run of string or raw literals spells.
    std::string bytes;

    bool is(char symbol) const { return kind == TokenKind::symbol && text[0] == symbol; }
    bool is(std::string_view word) const { return kind == TokenKind::name && text == word; }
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
        std::string_view text;
        size_t at;
    };

    char peek(size_t ahead = 0) const;
    Span from(size_t begin) const { return {here_.source, begin, here_.at}; }
    void skipBlanks();
    bool takeDirective();
    TokenKind scan(Token& token);
    TokenKind scanNumber(Token& token);
    TokenKind scanCode(Token& token);
    bool scanString(std::string& bytes);
    char scanEscape();
    bool scanRaw(std::string& bytes);

    Session& session_;
    SourceId script_;
    Position here_;
    std::vector<Position> includers_;
};

} // namespace kiln::rdef
