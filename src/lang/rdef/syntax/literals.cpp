#include "lang/rdef/syntax/literals.h"

#include "support/format.h"
#include "support/text.h"
#include "support/unicode.h"

namespace kiln::rdef {

size_t appendEscaped(std::string& out, std::string_view text, size_t& at) {
    const size_t before = out.size();
    const char c = text[at];
    const size_t size = utf8SizeAt(text, at);
    if (const char letter = isOneOf(c, "\"\\") ? c : escapeOfControl(c))
        out += {'\\', letter};
    else if (isControl(c) || size == 0)
        out += formatted("\\0x{:02X}", c & 0xFF);
    else
        out += text.substr(at, size);
    at += std::max<size_t>(size, 1);
    return out.size() - before;
}

std::string stringLiteral(std::string_view text) {
    std::string literal = "\"";
    for (size_t at = 0; at < text.size();) appendEscaped(literal, text, at);
    return literal + '"';
}

} // namespace kiln::rdef
