#include "ide/layout.h"
#include "lang/rdef/ide/editing.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::rdef {

/// Indents with tabs, as Haiku's guidelines ask.
std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    Indenter indenter;
    Lexeme last{";"};
    bool inAssignment = false;
    bool isSpliced = false;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const Lexeme first = row.lexemes.empty() ? Lexeme() : row.lexemes[0];
        const bool isDirective = isSpliced || first.is("#") || (first.isName() && first.text[0] == '#');
        const bool continues = last.is("=") ||
                               (last.text.starts_with('"') && first.text.starts_with('"') && inAssignment) ||
                               (indenter.atTop() && !last.is(";") && !first.is("{") && !first.is(";"));
        const size_t hanging = continues ? 1 : 0;
        const size_t depth = isDirective ? 0 : indenter.take(row.lexemes, hanging);
        out += row.inLongComment || isDirective
                   ? std::string(row.text)
                   : indented(row, depth, "\t", spacedOut(row.lexemes, {.joinsCalls = false, .padsBraces = true}));
        out += '\n';
        isSpliced = isDirective && row.text.ends_with('\\');
        if (isDirective) continue;
        last = lastCode(row.lexemes, last);
        inAssignment = continues || anyOf(row.lexemes, [](const Lexeme& each) { return each.is("="); });
    }
    return out;
}

} // namespace kiln::rdef
