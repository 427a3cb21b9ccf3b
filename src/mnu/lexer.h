#pragma once

#include "core/session.h"

namespace kiln::mnu {

/// `verbatim` is preprocessor output that is not one token, and goes to C++ as it is.
enum class TokenKind : uint8_t { end, name, number, string, symbol, verbatim, invalid };

struct Token {
    /// As spelled: a string has its quotes.
    std::string_view text;
    Span span;
    TokenKind kind = TokenKind::end;
    bool startsLine = false;
    bool followsSpace = false;

    bool is(char symbol) const { return text.size() == 1 && text[0] == symbol && kind == TokenKind::symbol; }
    bool is(std::string_view spelling) const { return text == spelling; }
};

/// Both end in an `end` token.
std::vector<Token> tokenize(Session& session, SourceId source);
/// For text that the preprocessor made: every token stands at `span`.
std::vector<Token> tokenizeResult(std::string_view text, Span span);

std::optional<int64_t> numberValue(std::string_view spelling);
/// A string token's text, with C++'s escapes undone. A backslash that starts none stands for itself.
std::string stringValue(std::string_view spelling);

} // namespace kiln::mnu
