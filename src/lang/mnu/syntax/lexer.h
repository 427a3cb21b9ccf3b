#pragma once

#include "compilation/session.h"
#include "support/text.h"

namespace kiln::mnu {

/// `verbatim` is preprocessor output that is not one token, and goes to C++ as it is.
enum class TokenKind : uint8_t { end, name, number, string, symbol, verbatim, invalid };

struct Token {
    /// The token as it is spelled, so a string has its quotes.
    std::string_view text;
    Span span;
    TokenKind kind = TokenKind::end;
    bool startsLine = false;
    bool followsSpace = false;
    /// The character of a one-character symbol, or 0.
    char symbol = 0;

    bool is(char wanted) const { return symbol == wanted; }
    bool isPrefix() const { return isOneOf(symbol, "+-~!") || (kind == TokenKind::symbol && (is("++") || is("--"))); }
    [[gnu::always_inline]] bool is(std::string_view spelling) const { return text == spelling; }
};

/// Both functions end their list with an `end` token.
std::vector<Token> tokenize(Session& session, SourceId source);
/// Splits a text that the preprocessor made. Every token stands at `span`.
std::vector<Token> tokenizeResult(std::string_view text, Span span);

std::optional<int64_t> numberValue(std::string_view spelling);
/// A string token's text, with C++'s escapes undone. A backslash that starts none stands for itself.
std::string stringValue(std::string_view spelling);

} // namespace kiln::mnu
