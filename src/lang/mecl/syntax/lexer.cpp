#include "lang/mecl/syntax/lexer.h"

#include "lang/mecl/catalogue.h"
#include "source/shift_jis.h"

#include <array>
#include <cstring>

namespace kiln::mecl {

namespace {

/// A `mark` is a symbol that no other starts with.
enum class Byte : uint8_t { other, mark, partOfOperator };

constexpr auto byteKinds = [] {
    std::array<Byte, 256> kinds{};
    for (const char c : std::string_view("(),;{}:[]@")) kinds[static_cast<uint8_t>(c)] = Byte::mark;
    for (const char c : std::string_view("=+-*/%&|^<>!")) kinds[static_cast<uint8_t>(c)] = Byte::partOfOperator;
    return kinds;
}();

constexpr Byte kindOf(char c) { return byteKinds[static_cast<uint8_t>(c)]; }

} // namespace

bool isKeyword(std::string_view word) {
    static constexpr std::string_view keywords[] = {
        "sub", "no_overload", "int",   "float",    "point", "string", "void", "if", "else",    "while",
        "do",  "loop",        "break", "continue", "goto",  "thread", "and",  "or", "__rawins"};
    static constexpr FixedTable table(keywords);
    return table.find(word) != nullptr;
}

[[gnu::always_inline]] inline Span Lexer::spanOf(size_t begin, size_t end) {
    for (; begin >= segmentEnd_; ++segment_) {
        const bool nextIsLast = segment_ + 1 == &file_->segments.back();
        segmentEnd_ = nextIsLast ? SIZE_MAX : segment_[2].begin;
    }
    if (!segment_->isCopy) return segment_->span;
    return segment_->span.part(begin - segment_->begin, std::min(end, segmentEnd_) - begin);
}

inline void Lexer::skipBlanks() {
    for (;;) {
        at_ = skipWhile(text_, at_, isSpace);
        const char first = charAt(text_, at_);
        if (first != '/' && first != '#') return;
        const char second = charAt(text_, at_ + 1);
        if (first == '/' && second == '*') {
            const size_t close = text_.find("*/", at_ + 2);
            if (close == std::string_view::npos) session_->report(say::unterminated, spanOf(at_, at_ + 2), "comment");
            at_ = close == std::string_view::npos ? text_.size() : close + 2;
        } else if (first == '/'
                       ? second == '/'
                       : describesScript(text_.substr(at_ + 1, skipWhile(text_, at_ + 1, isNamePart) - at_ - 1))) {
            at_ = lineEnd(text_, at_);
        } else {
            return;
        }
    }
}

TokenKind Lexer::scan() {
    const size_t begin = at_++;
    const char first = text_[begin];
    const char second = charAt(text_, at_);
    if (isNameStart(first)) {
        at_ = skipWhile(text_, at_, isNamePart);
        return TokenKind::name;
    }
    if (isDigit(first) || (first == '.' && isDigit(second))) {
        at_ = skipWhile(text_, at_, isNamePart);
        if (first != '.' && charAt(text_, at_) != '.') return TokenKind::integer;
        at_ = skipWhile(text_, at_, [](char c) { return isNamePart(c) || c == '.'; });
        return TokenKind::real;
    }
    if (first == '"') {
        while (at_ < text_.size() && text_[at_] != '\n') {
            if (text_[at_] == '"') {
                ++at_;
                return TokenKind::string;
            }
            if (text_[at_] == '\\' && at_ + 1 < text_.size() && text_[at_ + 1] != '\n') ++at_;
            at_ += file_->isUtf8 ? 1 : legacySizeAt(text_, at_);
        }
        session_->report(say::unterminated, spanOf(begin, at_), "string");
        return TokenKind::invalid;
    }
    if (kindOf(first) == Byte::mark || first == '.') return TokenKind::symbol;
    if (kindOf(first) == Byte::partOfOperator) {
        if (second == first && isOneOf(first, "&|")) ++at_;
        if (charAt(text_, at_) == '=') ++at_;
        return TokenKind::symbol;
    }
    at_ = begin + session_->reportStray(text_, begin, spanOf(begin, at_));
    return TokenKind::invalid;
}

// Names and marks are most tokens. They take this path, which relies on the zero after the text and calls nothing.
void Lexer::next(Token& token) {
    const char* begin = text_.data() + at_;
    while (isSpace(*begin)) ++begin;
    const char* end = begin + 1;
    const auto offset = static_cast<size_t>(begin - text_.data());
    if (isNameStart(*begin)) {
        while (isNamePart(*end)) ++end;
        token.kind = TokenKind::name;
        token.symbol = 0;
    } else if (kindOf(*begin) == Byte::mark) {
        token.kind = TokenKind::symbol;
        token.symbol = *begin;
    } else {
        at_ = offset;
        return nextOfAnyKind(token);
    }
    token.text = {begin, static_cast<size_t>(end - begin)};
    at_ = offset + token.text.size();
    token.span = last_ = spanOf(offset, at_);
}

[[gnu::noinline]] void Lexer::nextOfAnyKind(Token& token) {
    skipBlanks();
    if (at_ == text_.size()) {
        token = {{}, {last_.source, last_.end, last_.end}};
        return;
    }
    const size_t begin = at_;
    token.kind = scan();
    token.symbol = token.kind == TokenKind::symbol && at_ == begin + 1 ? text_[begin] : '\0';
    token.text = {text_.data() + begin, at_ - begin};
    token.span = last_ = spanOf(begin, at_);
}

bool startsWithBlockKeyword(std::string_view statement) {
    return isOneOf(statement.substr(0, skipWhile(statement, 0, isNamePart)),
                   {"if", "unless", "while", "loop", "times", "switch"});
}

void Lexer::skipPlainText() {
    const char* at = text_.data() + at_;
    for (;; ++at) {
        at += std::strcspn(at, "{}\"/#uv");
        const std::string_view passed(text_.data() + at_, static_cast<size_t>(at + 1 - text_.data()) - at_);
        // These two letters stop the search inside `sub` and `no_overload`.
        const std::string_view start = *at == 'u' ? "su" : "no_ov";
        const size_t size = passed.ends_with(start) ? start.size() : 0;
        const bool startsWord = size > 0 && (size == passed.size() || !isNamePart(at[-static_cast<ptrdiff_t>(size)]));
        if (startsWord) at -= size - 1;
        if (startsWord || !isLetter(*at)) break;
    }
    at_ = static_cast<size_t>(at - text_.data());
}

std::string unescaped(const Token& token, bool isUtf8) {
    const std::string_view body = token.text.substr(1, token.text.size() - 2);
    std::string text;
    for (size_t at = 0; at < body.size();) {
        if (body[at] == '\\') ++at;
        const size_t size = isUtf8 ? 1 : legacySizeAt(body, at);
        text += body.substr(at, size);
        at += size;
    }
    return text;
}

Number realValue(Session& session, const Token& token) {
    const std::string_view text = token.text;
    const std::optional<double> value =
        parseDouble(text.substr(0, text.size() - (toLower(text.back()) == 'f' ? 1 : 0)));
    if (!value) session.fail(say::badNumber, token.span, text);
    return Number::of(static_cast<float>(*value));
}

Number integerValue(Session& session, const Token& token, std::string_view digits, int base) {
    const std::optional<uint64_t> value = parseUnsigned(digits, base);
    if (!value) session.fail(say::badNumber, token.span, token.text);
    if (*value > UINT32_MAX) session.fail(say::numberTooLarge, token.span, token.text, 32);
    return {false, static_cast<uint32_t>(*value)};
}

} // namespace kiln::mecl
