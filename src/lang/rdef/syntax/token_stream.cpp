#include "lang/rdef/syntax/token_stream.h"

#include "support/text.h"

namespace kiln::rdef {

bool isKeyword(std::string_view word) {
    switch (word.size()) {
    case 4: return word == "enum" || word == "type" || word == "true";
    case 5: return word == "array" || word == "false";
    case 6: return word == "import";
    case 7: return word == "message" || word == "archive";
    default: return word == "resource";
    }
}

TokenStream::TokenStream(Session& session, SourceId script) : session_(session), lexer_(session, script) {
    lexer_.next(window_[0]);
}

void TokenStream::failExpecting(char symbol) {
    if (symbol == ';' && current().kind != TokenKind::invalid)
        session_.failExpecting("';'", {last_.source, last_.end, last_.end}, current().text);
    failExpecting(formatted("'{}'", symbol));
}

std::string_view TokenStream::takeName(std::string_view what) {
    if (!atName()) failExpecting(what);
    const std::string_view name = current().text;
    skip();
    return name;
}

std::string_view TokenStream::takeLabel(std::string_view what) {
    if (current().kind != TokenKind::string) failExpecting(what);
    const std::string_view label = untilZero(current().bytes);
    skip();
    // Its size is stored in 16 bits, with a final zero.
    constexpr size_t longest = UINT16_MAX - 1;
    if (label.size() > longest) session_.fail(say::outOfRange, last_, "this name's size", label.size(), 0, longest);
    return label;
}

uint64_t TokenStream::takeInteger() {
    const bool negative = accept('-');
    if (current().kind != TokenKind::integer) failExpecting("an integer");
    const uint64_t value = current().integer;
    skip();
    return negative ? 0 - value : value;
}

std::optional<uint32_t> TokenStream::acceptTypeCode() {
    if (current().kind != TokenKind::typeCode) return std::nullopt;
    const auto code = static_cast<uint32_t>(current().integer);
    skip();
    return code;
}

void TokenStream::failExpecting(std::string_view wanted) {
    // The lexer has already explained an invalid token.
    if (current().kind == TokenKind::invalid) throw Abandoned{};
    const Span at = current().kind == TokenKind::end ? Span(last_.source, last_.end, last_.end) : current().span;
    session_.failExpecting(wanted, at, current().text);
}

} // namespace kiln::rdef
