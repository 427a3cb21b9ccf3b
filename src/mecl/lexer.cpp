#include "mecl/lexer.h"

#include "mecl/catalogue.h"
#include "mecl/shift_jis.h"

#include <array>

namespace kiln::mecl {

bool isKeyword(std::string_view word) {
    struct Keyword {
        std::string_view name;
    };
    static constexpr Keyword keywords[] = {{"sub"},    {"no_overload"}, {"int"},   {"float"},    {"point"},
                                           {"string"}, {"void"},        {"if"},    {"else"},     {"while"},
                                           {"do"},     {"loop"},        {"break"}, {"continue"}, {"goto"},
                                           {"thread"}, {"and"},         {"or"},    {"__rawins"}};
    static constexpr FixedTable table(keywords);
    return table.find(word) != nullptr;
}

[[gnu::always_inline]] inline Span Lexer::spanOf(size_t begin, size_t end) {
    const std::vector<Preprocessed::Segment>& segments = file_->segments;
    while (segment_ + 1 < segments.size() && segments[segment_ + 1].begin <= begin) ++segment_;
    const Preprocessed::Segment& segment = segments[segment_];
    if (!segment.isCopy) return segment.span;
    if (segment_ + 1 < segments.size()) end = std::min(end, segments[segment_ + 1].begin);
    return segment.span.part(begin - segment.begin, end - begin);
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
        } else if (first == '/' ? second == '/' : isOneOf(text_.substr(at_, 5), {"#ecli", "#anim"})) {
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
        at_ = skipWhile(text_, at_, [](char c) { return isNamePart(c) || c == '.'; });
        return text_.substr(begin, at_ - begin).find('.') == std::string_view::npos ? TokenKind::integer
                                                                                    : TokenKind::real;
    }
    if (first == '"') {
        while (at_ < text_.size() && text_[at_] != '\n') {
            if (text_[at_] == '"') return ++at_, TokenKind::string;
            if (text_[at_] == '\\' && at_ + 1 < text_.size() && text_[at_ + 1] != '\n') ++at_;
            at_ += file_->isUtf8 ? 1 : legacySizeAt(text_, at_);
        }
        session_->report(say::unterminated, spanOf(begin, at_), "string");
        return TokenKind::invalid;
    }
    if (isOneOf(first, "(),;{}:.[]@")) return TokenKind::symbol;
    if (isOneOf(first, "=+-*/%&|^<>!")) {
        if (second == first && isOneOf(first, "&|")) ++at_;
        if (charAt(text_, at_) == '=') ++at_;
        return TokenKind::symbol;
    }
    at_ = begin + session_->reportStray(text_, begin, spanOf(begin, at_));
    return TokenKind::invalid;
}

Token Lexer::next() {
    skipBlanks();
    if (at_ == text_.size()) return {{}, {last_.source, last_.end, last_.end}};
    const size_t begin = at_;
    const TokenKind kind = scan();
    return {text_.substr(begin, at_ - begin), last_ = spanOf(begin, at_), kind};
}

void Lexer::skipToBoundary() {
    static constexpr auto plain = [] {
        std::array<bool, 256> table{};
        for (char c = 0; c < 127; ++c)
            table[static_cast<uint8_t>(c)] = isSpace(c) || isDigit(c) || isOneOf(c, "(),.:[]@=+-*%&|^<>!");
        return table;
    }();
    for (size_t at = at_; at < text_.size();) {
        const size_t begin = at++;
        if (isNameStart(text_[begin])) {
            at = skipWhile(text_, at, isNamePart);
            const std::string_view word = text_.substr(begin, at - begin);
            if (word == "sub" || word == "no_overload") return;
        } else if (text_[begin] == ';') {
            at_ = begin;
        } else if (!plain[static_cast<uint8_t>(text_[begin])]) {
            return;
        }
    }
}

std::string stringValue(Session& session, const Token& token, bool isUtf8) {
    const std::string_view body = token.text.substr(1, token.text.size() - 2);
    std::string text;
    for (size_t at = 0; at < body.size();) {
        if (body[at] == '\\') ++at;
        const size_t size = isUtf8 ? 1 : legacySizeAt(body, at);
        text += body.substr(at, size);
        at += size;
    }
    return gameText(session, text, isUtf8, token.span);
}

void TokenCursor::expect(char symbol) {
    if (accept(symbol)) return;
    if (peek().is(':') && symbol != ':') session_.fail(say::misplacedColon, peek().span);
    if (symbol == ';' && peek().kind != TokenKind::invalid)
        session_.failExpecting("';'", {lastSpan().source, lastSpan().end, lastSpan().end}, peek().text);
    failExpecting(formatted("'{}'", symbol));
}

const Token& TokenCursor::takeName(std::string_view what) {
    if (peek().kind != TokenKind::name || isKeyword(peek().text)) failExpecting(what);
    return take();
}

void TokenCursor::failExpecting(std::string_view wanted) const {
    // The lexer has already explained an invalid token.
    if (peek().kind == TokenKind::invalid) throw Abandoned{};
    session_.failExpecting(wanted, peek().span, peek().text);
}

} // namespace kiln::mecl
