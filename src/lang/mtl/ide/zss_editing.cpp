#include "ide/layout.h"
#include "lang/mtl/ide/editing.h"
#include "lang/mtl/spec/controllers.h"
#include "support/searching.h"

namespace kiln::mtl {
namespace {

/// Operators keep their spaces, since these can be part of a value, as in `MAF-` and `+1`.
std::string spacedRow(std::span<const Lexeme> lexemes) {
    std::string text;
    for (size_t index = 0; index < lexemes.size(); ++index) {
        const Lexeme& right = lexemes[index];
        const Lexeme left = index == 0 ? Lexeme() : lexemes[index - 1];
        const size_t size = index == 0 ? 0 : right.begin - left.end();
        std::string_view gap(right.text.data() - size, size);
        const bool follows = isOneOf(left.text, {",", ";", ":"});
        if ((isOneOf(right.text, {",", ";", ":"}) && !left.is(":")) || (follows && isOneOf(right.text, {"]", "}"})))
            gap = "";
        else if (right.kind != Lexeme::Kind::comment &&
                 (follows || left.is(":=") || right.is(":=") || (left.is("}") && right.isName())))
            gap = " ";
        text.append(gap).append(right.text);
    }
    return std::string(trim(text));
}

} // namespace

std::string layOutZss(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, zssEditing.rules);
    std::string out;
    size_t depth = 0;
    bool isInHeader = false;
    Lexeme last;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const Lexeme first = row.lexemes.empty() ? Lexeme() : row.lexemes[0];
        const bool isOutdented = depth > 0 && (first.is("}") || isAnyOf(first.text, {"case", "default"}));
        const bool endedStatement = last.text.empty() || isOneOf(last.text, {";", ":", "{", "}"}) ||
                                    (last.is("]") && !isInHeader && depth == 0);
        const bool hangs = (!endedStatement && !first.is("{") && !first.is("}")) || (isInHeader && !first.is("]"));
        out += indented(row, depth + (hangs ? 1 : 0) - (isOutdented ? 1 : 0), "\t", spacedRow(row.lexemes)) + '\n';
        if (first.is("[") && depth == 0 && endedStatement) isInHeader = true;
        for (const Lexeme& lexeme : row.lexemes) {
            if (lexeme.is("{")) ++depth;
            if (lexeme.is("}") && depth > 0) --depth;
            if (lexeme.is("]")) isInHeader = false;
        }
        last = lastCode(row.lexemes, last);
    }
    return out;
}

std::vector<SymbolFilter> wantedInZss(const Caret& caret) {
    using enum SymbolKind;
    const Lexeme last = caret.previous();
    if (caret.inString) return {{text, std::string(caret.previous(2).text)}};
    if (last.is("$")) return {{variable, "zss"}};
    if (equalsIgnoringCase(last.text, "call")) return {{label}};
    std::string owner;
    if (!caret.brackets.empty()) {
        const size_t open = caret.brackets.back().index;
        const ControllerSpec* controller = caret.at(open).is("{") ? findController(caret.at(open - 1).text) : nullptr;
        if (controller) owner = controller->name;
        if (caret.at(open).is("[") && equalsIgnoringCase(caret.at(open + 1).text, "StateDef")) owner = "Statedef";
    }
    const bool startsPart = caret.before.empty() || isOneOf(last.text, {"{", ";", "}", "]"});
    if (startsPart && !owner.empty()) return {{property, owner}};
    if (startsPart) return {{macro}, {keyword, "zss"}, {function}};
    std::vector<SymbolFilter> wanted{{function}, {keyword}};
    for (const Symbol* symbol : caret.lookUp(caret.previous(2).text)) {
        if (last.is("(")) wanted.push_back({enumerator, symbol->name});
        const std::string& type = last.is("(") && symbol->parameters && !symbol->parameters->empty()
                                      ? symbol->parameters->front()
                                      : symbol->type;
        if (symbol->owner == (last.is(":") ? owner : "") && isUpper(charAt(type, 0)))
            wanted.push_back({enumerator, type.substr(0, type.find(','))});
    }
    return wanted;
}

} // namespace kiln::mtl
