#include "ide/layout.h"
#include "lang/mnu/ide/editing.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln::mnu {

std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    Indenter indenter;
    Lexeme last;
    size_t loops = 0;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        // Spaces matter in a directive's format, so what follows a `#` stays as it is.
        const auto hash = static_cast<size_t>(findIf(row.lexemes, [](const Lexeme& each) { return each.is("#"); }) -
                                              row.lexemes.begin());
        const auto joins = [](const Lexeme& each) {
            return each.kind == Lexeme::Kind::symbol && isOneOf(each.text[0], "=+-*/%&|^:.");
        };
        const bool continues =
            !indenter.inParentheses() && !row.lexemes.empty() && (joins(last) || joins(row.lexemes[0]));
        // A loop that is indented itself indents its body. One in the first column stands outside the structure.
        const std::string_view directive =
            hash == 0 && row.lexemes.size() > 1 && !row.text.starts_with('#') ? row.lexemes[1].text : "";
        if (loops > 0 && isOneOf(directive, {"endRepeat", "repeatEnd"})) --loops;
        const size_t depth = indenter.take(row.lexemes, continues ? 1 : 0) + loops;
        if (directive == "repeat" && depth > 0) ++loops;
        const std::string content = spacedOut(row.lexemes, {.colonsFollowNames = true, .padsBraces = true}, hash);
        out += (hash == 0 && row.text.starts_with('#') ? content : indented(row, depth, "    ", content)) + '\n';
        last = lastCode(row.lexemes, last);
    }
    return out;
}

} // namespace kiln::mnu
