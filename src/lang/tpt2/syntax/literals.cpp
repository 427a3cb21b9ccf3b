#include "lang/tpt2/syntax/expression_parser.h"
#include "support/unicode.h"

namespace kiln::tpt2 {
namespace {

size_t hexDigitsAfter(char escapeLetter) {
    switch (escapeLetter) {
    case 'x': return 2;
    case 'u': return 4;
    case 'U': return 6;
    default: return 0;
    }
}

} // namespace

std::string parseString(Session& session, const SourceLine& line, size_t& at) {
    const std::string_view text = line.text;
    const size_t close = text.find(text[at], at + 1);
    if (close == std::string_view::npos) line.report(session, say::unterminated, at, text.size(), "string").abandon();
    const std::string_view body = text.substr(0, close);
    std::string value;
    for (++at; at < close;) {
        const size_t escape = std::min(body.find('\\', at), close);
        value += body.substr(at, escape - at);
        if (escape == close) break;
        const char letter = charAt(body, escape + 1);
        const size_t digits = hexDigitsAfter(letter);
        const char named = letter == '\\' ? letter : controlOfEscape(letter);
        at = std::min(escape + 2 + digits, close);
        const std::optional<uint64_t> code =
            digits > 0 && at == escape + 2 + digits ? parseUnsigned(body.substr(escape + 2, digits), 16) : std::nullopt;
        if (named != 0) {
            value += named;
        } else if (!code || *code > 0x10FFFF) {
            Report report = line.report(session, say::badEscape, escape, at,
                                        text.substr(escape, std::max(at, escape + 2) - escape));
            if (isOneOf(text[escape + 1], "\"'")) report.note({}, R"(write a quote as \x22 or \x27)");
            report.abandon();
        } else if (letter == 'x') {
            value += static_cast<char>(*code);
        } else {
            appendUtf8(value, static_cast<char32_t>(*code));
        }
    }
    at = close + 1;
    return value;
}

} // namespace kiln::tpt2
