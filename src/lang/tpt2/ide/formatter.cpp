#include "ide/layout.h"
#include "lang/tpt2/ide/editing.h"
#include "support/text.h"

namespace kiln::tpt2 {

/// Indentation is the author's: the language has no blocks that could decide it.
std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    std::string out;
    int braces = 0;
    bool continued = false;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const std::string_view content = trim(row.text);
        const bool inMacro =
            braces > 0 || content.starts_with('#') || content.find_first_of("{}") != std::string_view::npos;
        const bool isDeclaration = content.starts_with(":local") || content.starts_with(":global");
        if (inMacro || continued || content.ends_with('\\') || (content.starts_with(':') && !isDeclaration))
            out += row.text;
        else if (!content.empty())
            out.append(row.text.substr(0, skipWhile(row.text, 0, isSpace))).append(spacedOut(row.lexemes, {}));
        out += '\n';
        continued = row.text.ends_with('\\');
        for (const char c : content) braces = std::max(braces + (c == '{' ? 1 : c == '}' ? -1 : 0), 0);
    }
    return out;
}

} // namespace kiln::tpt2
