#include "lang/mnu/preview/game_strings.h"

#include "support/unicode.h"

namespace kiln::mnu {
namespace {

/// Adds the operands of one `db` to the text, as in `'IT',27h,'S',0`. Returns whether the zero that ends it has come.
bool appendOperands(std::string_view operands, std::string& text) {
    for (operands = trim(operands); !operands.empty() && operands[0] != ';';) {
        size_t end = skipWhile(operands, 0, isNamePart);
        if (isOneOf(operands[0], "'\"")) {
            end = std::min(operands.find(operands[0], 1), operands.size() - 1) + 1;
            text += operands.substr(1, end - 2);
        } else {
            const bool isHexadecimal = charAt(operands, end - 1) == 'h';
            const uint64_t code =
                parseUnsigned(operands.substr(0, end - (isHexadecimal ? 1 : 0)), isHexadecimal ? 16 : 10).value_or(0);
            if (code == 0 || code > UINT8_MAX) return true;
            appendUtf8(text, static_cast<char32_t>(code));
        }
        operands.remove_prefix(skipWhile(operands, end, [](char c) { return isSpace(c) || c == ','; }));
    }
    return false;
}

/// Takes the lines from a label's `db` on. A long string goes on in further ones, with comments between them.
std::string stringAtStartOf(std::string_view lines) {
    std::string text;
    for (size_t begin = 0; begin < lines.size(); begin = lineEnd(lines, begin) + 1) {
        const std::string_view line = trim(lines.substr(begin, lineEnd(lines, begin) - begin));
        if (line.starts_with(';')) continue;
        if (!line.starts_with("db") || !isSpace(charAt(line, 2)) || appendOperands(line.substr(2), text)) break;
    }
    // The game pads its strings with stars, to leave room for translations, and cuts them off when it starts.
    return text.substr(0, text.find_last_not_of('*') + 1);
}

} // namespace

std::optional<std::string> GameStrings::find(std::string_view name) {
    if (!disassembly_) {
        // The include folder may be the port's own, or its `swos`.
        std::optional<std::string> path = session_.loader.find("swos.asm", {});
        if (!path) path = session_.loader.find("swos/swos.asm", {});
        disassembly_ = "\n" + (path ? session_.loader.readBytes(*path).value_or("") : "");
    }
    const std::string_view text = *disassembly_;
    const std::string label = formatted("\n{}", name);
    for (size_t at = text.find(label); at != std::string_view::npos; at = text.find(label, at + 1))
        if (isSpace(charAt(text, at + label.size())))
            if (std::string found = stringAtStartOf(text.substr(at + label.size())); !found.empty()) return found;
    return std::nullopt;
}

} // namespace kiln::mnu
