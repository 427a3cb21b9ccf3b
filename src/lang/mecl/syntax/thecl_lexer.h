#pragma once

#include "lang/mecl/syntax/lexer.h"

namespace kiln::mecl {

inline constexpr std::string_view theclKeywords[] = {
    "anim",   "ecli",   "sub",     "timeline", "var",   "int",    "float", "void",  "inline",
    "return", "insdef", "goto",    "unless",   "if",    "else",   "do",    "while", "times",
    "switch", "case",   "default", "break",    "async", "global", "sin",   "cos",   "sqrt",
    "true",   "false",  "_S",      "_f",       "_SS",   "_Sf",    "_ff",   "_fS",   "__rawins"};

bool isTheclKeyword(std::string_view word);

/// Reads a file in thecl's syntax, by the things that stand outside subs.
class TheclLexer {
public:
    TheclLexer(Session& session, SourceId source);

    const bool isUtf8;

    /// The tokens of the next directive, definition or sub, and one of the kind `end`. False at the end of the file.
    bool nextItem(std::vector<Token>& tokens);

private:
    void next(Token& token, bool startsStatement);
    const char* skipBlanks(const char* at);
    const char* scanString(const char* at, Token& token);
    const char* scanOther(const char* at, Token& token, bool startsStatement);
    Span spanOf(const char* begin, const char* end) const {
        return {source_, static_cast<size_t>(begin - text_.data()), static_cast<size_t>(end - text_.data())};
    }

    Session& session_;
    SourceId source_;
    ZeroEndedText text_;
    const char* at_;
};

/// These settings say how a file's strings are read.
struct TheclStrings {
    bool isUtf8;
    /// For an escaped quote or backslash, thecl writes the string's first byte.
    bool breaksEscapes;
};

/// A string token's text, still in the source's encoding. Abandons after an error.
std::string theclString(Session& session, const Token& token, TheclStrings rules);

} // namespace kiln::mecl
