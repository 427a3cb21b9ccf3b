#include "lang/mnu/syntax/lexer.h"

#include "support/text.h"
#include "support/unicode.h"

namespace kiln::mnu {
namespace {

size_t symbolSize(std::string_view rest) {
    if (!isOneOf(charAt(rest, 1), "=<>+-&|")) return 1;
    for (const std::string_view symbol :
         {"|>>=", "<<=|", ">>=", "<<=", "|>>", "<<|", "*=", "/=", "%=", "==", "^=", "!=", "++",
          "+=",   "--",   "-=",  "|=",  "&&",  "||",  "&=", "<<", ">>", "=>", "<=", ">="})
        if (rest.starts_with(symbol)) return symbol.size();
    return 1;
}

/// The kind and end of the token at `begin`.
std::pair<TokenKind, size_t> scan(std::string_view text, size_t begin) {
    const char first = text[begin];
    size_t at = begin + 1;
    if (isNameStart(first) || (first == '@' && isNameStart(charAt(text, at))))
        return {TokenKind::name, skipWhile(text, at, isNamePart)};
    if (isDigit(first)) {
        while (isNamePart(charAt(text, at)) || (charAt(text, at) == '\'' && hexValue(charAt(text, at + 1)) >= 0)) ++at;
        return {TokenKind::number, at};
    }
    if (first == '"' || first == '\'') {
        for (; at < text.size() && text[at] != '\n'; ++at) {
            if (text[at] == first) return {TokenKind::string, at + 1};
            if (text[at] == '\\' && at + 1 < text.size() && text[at + 1] != '\n') ++at;
        }
        return {TokenKind::invalid, at};
    }
    if (!isPrintable(first)) return {TokenKind::invalid, begin + characterSizeAt(text, begin)};
    return {TokenKind::symbol, begin + symbolSize(text.substr(begin))};
}

std::vector<Token> scanAll(std::string_view text, SourceId source) {
    std::vector<Token> tokens;
    tokens.reserve(text.size() / 4 + 2);
    bool startsLine = true;
    size_t lastEnd = 0;
    for (size_t at = 0; at < text.size();) {
        if (isSpace(text[at])) {
            startsLine = text[at] == '\n' || startsLine;
            ++at;
        } else if (text[at] == '/' && charAt(text, at + 1) == '/') {
            at = lineEnd(text, at);
        } else {
            const auto [kind, end] = scan(text, at);
            tokens.push_back({text.substr(at, end - at),
                              {source, at, end},
                              kind,
                              startsLine,
                              at > lastEnd,
                              kind == TokenKind::symbol && end == at + 1 ? text[at] : '\0'});
            at = lastEnd = end;
            startsLine = false;
        }
    }
    tokens.push_back({{}, {source, lastEnd, lastEnd}, TokenKind::end, true, true});
    return tokens;
}

} // namespace

std::vector<Token> tokenize(Session& session, SourceId source) {
    std::vector<Token> tokens = scanAll(session.sources.text(source), source);
    for (const Token& token : tokens) {
        if (token.kind != TokenKind::invalid) continue;
        if (isPrintable(token.text[0]))
            session.report(say::unterminated, token.span, "string");
        else
            session.reportStray(token.text, 0, token.span);
    }
    return tokens;
}

std::vector<Token> tokenizeResult(std::string_view text, Span span) {
    std::vector<Token> tokens = scanAll(text, span.source);
    for (Token& token : tokens) {
        token.span = span;
        token.startsLine = false;
        if (token.kind == TokenKind::invalid) token.kind = TokenKind::verbatim;
    }
    return tokens;
}

std::optional<int64_t> numberValue(std::string_view spelling) {
    const bool decimal = !spelling.starts_with('0') || spelling.size() == 1;
    if (const auto value = decimal ? parseUnsigned(spelling) : std::nullopt; value && *value <= INT64_MAX)
        return static_cast<int64_t>(*value);
    if (spelling.find('\'') != std::string_view::npos) return numberValue(replaceAll(spelling, "'", ""));
    if (decimal) return parseInteger(spelling);
    const char prefix = toLower(spelling[1]);
    const bool prefixed = isOneOf(prefix, "xbo");
    auto value = parseUnsigned(spelling.substr(prefixed ? 2 : 0), baseOfNumber(spelling, 8));
    // A padded decimal, such as 08 from a format.
    if (!value && !prefixed) value = parseUnsigned(spelling);
    return value && *value <= INT64_MAX ? std::optional(static_cast<int64_t>(*value)) : std::nullopt;
}

std::string stringValue(std::string_view spelling) {
    const std::string_view body = spelling.substr(1, spelling.size() - 2);
    std::string text;
    for (size_t at = 0; at < body.size();) {
        const char next = charAt(body, at + 1);
        const bool hex = next == 'x' && hexValue(charAt(body, at + 2)) >= 0;
        const size_t named = std::string_view("\\\"'?nrt").find(next);
        if (body[at] == '\\' && named != std::string_view::npos) {
            text += "\\\"'?\n\r\t"[named];
            at += 2;
        } else if (body[at] == '\\' && (hex || (next >= '0' && next <= '7'))) {
            const int base = hex ? 16 : 8;
            const size_t end = at + 4;
            int value = 0;
            for (at += hex ? 2 : 1; at < end && hexValue(charAt(body, at)) >= 0 && hexValue(body[at]) < base; ++at)
                value = value * base + hexValue(body[at]);
            text += static_cast<char>(value);
        } else {
            text += body[at++];
        }
    }
    return text;
}

} // namespace kiln::mnu
