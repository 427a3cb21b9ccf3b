#include "ide/layout.h"
#include "lang/mtl/ide/editing.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::mtl {

/// Values and the engine's own sections go into the result as they are written, so they stay.
std::string layOut(std::string_view text) {
    std::string out;
    bool inOwnSection = false;
    for (const SourceRow& row : rowsOf(text, {})) {
        const std::string_view content = trim(row.text);
        const std::string_view code = trim(content.substr(0, content.find(';')));
        const size_t equals = code.find('=');
        if (code.starts_with('[')) {
            const std::string_view inside = trim(code.substr(1));
            inOwnSection = isAnyOf(inside.substr(0, skipWhile(inside, 0, isLetter)),
                                   {"Statedef", "State", "Define", "Include", "Repeat", "End"});
        }
        if (!inOwnSection)
            out += row.text;
        else if (code.starts_with('[') || equals == std::string_view::npos || equals == 0)
            out += content;
        else
            out.append(trim(formatted(
                "{} = {}", code.substr(0, code[equals - 1] == ' ' ? equals - 1 : trim(code.substr(0, equals)).size()),
                trim(content.substr(equals + 1)))));
        if (inOwnSection || row.text.data() + row.text.size() != text.data() + text.size()) out += '\n';
    }
    return out;
}

} // namespace kiln::mtl
