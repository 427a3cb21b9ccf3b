#include "lang/mecl/syntax/thecl_lexer.h"

#include "lang/mecl/catalogue.h"
#include "source/shift_jis.h"
#include "support/unicode.h"

namespace kiln::mecl {
namespace {

/// Returns the size of the next character or escape in a string. In Shift-JIS a backslash may be half a character,
/// which a dump doubles and an editor does not.
size_t sizeInString(std::string_view text, size_t at, bool isUtf8) {
    if (text[at] == '\\') return 2;
    const size_t size = isUtf8 ? 1 : legacySizeAt(text, at);
    return size == 2 && text[at + 1] == '\\' && charAt(text, at + 2) == '\\' ? 3 : size;
}

/// `void name(`, which no body holds.
bool endsInSubHeader(std::span<const Token> tokens) {
    return tokens.size() > 3 && tokens.end()[-2].kind == TokenKind::name &&
           tokens.end()[-3].kind == TokenKind::keyword &&
           isOneOf(tokens.end()[-3].text, {"void", "int", "float", "sub"});
}

} // namespace

bool isTheclKeyword(std::string_view word) {
    static constexpr FixedTable table(theclKeywords);
    return table.find(word) != nullptr;
}

TheclLexer::TheclLexer(Session& session, SourceId source)
    : isUtf8(isValidUtf8(session.sources.text(source))), session_(session), source_(source),
      text_(session.sources.text(source)), at_(text_.data()) {}

inline const char* TheclLexer::skipBlanks(const char* at) {
    for (;;) {
        while (isSpace(*at)) ++at;
        if (*at != '/' || (at[1] != '/' && at[1] != '*')) return at;
        const auto offset = static_cast<size_t>(at - text_.data());
        const size_t close = at[1] == '/' ? lineEnd(text_, offset) : text_.find("*/", offset + 2);
        if (close == std::string_view::npos) session_.report(say::unterminated, spanOf(at, at + 2), "comment");
        const size_t closerSize = at[1] == '/' ? 0 : 2;
        at = text_.data() + (close == std::string_view::npos ? text_.size() : close + closerSize);
    }
}

const char* TheclLexer::scanString(const char* at, Token& token) {
    const auto begin = static_cast<size_t>(at - text_.data());
    const std::string_view line = text_.substr(0, lineEnd(text_, begin));
    size_t end = begin + 1;
    while (end < line.size() && line[end] != '"') end += sizeInString(line, end, isUtf8);
    token.kind = end < line.size() ? TokenKind::string : TokenKind::invalid;
    if (token.kind == TokenKind::string) return text_.data() + end + 1;
    session_.report(say::unterminated, {source_, begin, line.size()}, "string");
    return text_.data() + line.size();
}

const char* TheclLexer::scanOther(const char* at, Token& token, bool startsStatement) {
    const auto offset = static_cast<size_t>(at - text_.data());
    const auto isRankLetter = [](char c) { return isOneOf(c, "-*ENHLWXYZO01234567"); };
    if (*at == '"') return scanString(at, token);
    if (*at == '#' && isLetter(at[1])) {
        token.kind = TokenKind::directive;
        return text_.data() + skipWhile(text_, offset + 1, isNamePart);
    }
    if (*at == '!' && startsStatement && isRankLetter(at[1])) {
        token.kind = TokenKind::rank;
        return text_.data() + skipWhile(text_, offset + 1, isRankLetter);
    }
    if (at[0] == '.' && at[1] == '.' && at[2] == '.') return at + 3;
    if (isOneOf(*at, "=+-*/%&|^<>!")) {
        if (at[1] == '=' || (at[1] == *at && isOneOf(*at, "&|-"))) return at + 2;
        token.symbol = *at;
        return at + 1;
    }
    token.kind = offset == text_.size() ? TokenKind::end : TokenKind::invalid;
    return at + (offset == text_.size() ? 0 : session_.reportStray(text_, offset, spanOf(at, at + 1)));
}

// Names, numbers and marks are most tokens. Their paths rely on the zero after the text.
inline void TheclLexer::next(Token& token, bool startsStatement) {
    static constexpr auto isMark = [] {
        std::array<bool, 256> marks{};
        for (const char c : std::string_view("(),;{}:[]@?$")) marks[static_cast<uint8_t>(c)] = true;
        return marks;
    }();
    const char* begin = skipBlanks(at_);
    const char* end = begin + 1;
    token.kind = TokenKind::symbol;
    if (isMark[static_cast<uint8_t>(*begin)]) {
        token.symbol = *begin;
    } else if (isNameStart(*begin)) {
        while (isNamePart(*end)) ++end;
        token.kind = isTheclKeyword({begin, static_cast<size_t>(end - begin)}) ? TokenKind::keyword : TokenKind::name;
    } else if (isDigit(*begin)) {
        bool hasPoint = false;
        for (; isNamePart(*end) || *end == '.'; ++end) hasPoint = hasPoint || *end == '.';
        token.kind = hasPoint || (end[-1] == 'f' && toLower(begin[1]) != 'x') ? TokenKind::real : TokenKind::integer;
    } else {
        end = scanOther(begin, token, startsStatement);
    }
    token.text = {begin, static_cast<size_t>(end - begin)};
    token.span = spanOf(begin, end);
    at_ = end;
}

bool TheclLexer::nextItem(std::vector<Token>& tokens) {
    tokens.clear();
    size_t depth = 0;
    for (bool startsStatement = false;;) {
        Token& token = tokens.emplace_back();
        next(token, startsStatement);
        startsStatement = isOneOf(token.symbol, ";{}:") || token.kind == TokenKind::rank;
        depth += token.is('{') ? 1 : 0;
        // A missing brace costs only its own sub.
        const bool startsNext = token.is('(') && depth > 0 && endsInSubHeader(tokens);
        if (startsNext || token.kind == TokenKind::end) {
            if (startsNext) at_ = tokens.end()[-3].text.data();
            tokens.resize(tokens.size() - (startsNext ? 3 : 1));
            if (depth > 0)
                session_.report(say::unterminated, findIf(tokens, [](const Token& each) { return each.is('{'); })->span,
                                "block");
            break;
        }
        if (token.is('}') && depth > 1)
            --depth;
        else if (token.is('}') || (token.is(';') && depth == 0) ||
                 (tokens[0].kind == TokenKind::directive && tokens.size() > 1 &&
                  (token.kind != TokenKind::integer || !tokens[0].is("#line"))))
            break;
    }
    if (tokens.empty()) return false;
    const Span last = tokens.back().span;
    tokens.push_back({{}, {source_, last.end, last.end}});
    return true;
}

std::string theclString(Session& session, const Token& token, TheclStrings rules) {
    const std::string_view body = token.text.substr(1, token.text.size() - 2);
    std::string text;
    for (size_t at = 0, size = 0; at < body.size(); at += size) {
        size = sizeInString(body, at, rules.isUtf8);
        // A character whose second half is doubled ends in an escape.
        if (size == 3) size = 1;
        const char letter = charAt(body, at + 1);
        if (body[at] != '\\') {
            text += body.substr(at, size);
        } else if (rules.breaksEscapes && isOneOf(letter, "\"\\")) {
            session
                .report(say::theclQuirk, token.span.part(at + 1, 2),
                        "as in thecl, this escape gives the string's first byte")
                .note({}, "after '#escapes \"true\"' it gives the character");
            text += text.substr(0, 1);
        } else if (!isOneOf(letter, "\"\\nr0")) {
            session.fail(say::badEscape, token.span.part(at + 1, 2), body.substr(at, 2));
        } else if (letter != '0') { // thecl's strings end in a zero, so its `\0` adds nothing.
            text += isLetter(letter) ? controlOfEscape(letter) : letter;
        }
    }
    return text;
}

} // namespace kiln::mecl
