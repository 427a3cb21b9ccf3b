#include "rdef/editing.h"

#include "core/format.h"
#include "core/layout.h"
#include "core/text.h"
#include "rdef/types.h"

namespace kiln::rdef {
namespace {

void listBuiltIns(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "resource enum type", "statement");
    addWords(symbols, SymbolKind::keyword, "array archive import true false");
    addWords(symbols, SymbolKind::directive, "#include");
    for (const std::span<const Type> types : {simpleTypes(), builtInStructures()})
        for (const Type& type : types)
            for (Symbol& symbol : symbolsOf(type)) symbols.push_back(std::move(symbol));
    for (const Define& define : defines())
        symbols.push_back(
            {SymbolKind::constant, std::string(define.name), formatted("{} = {}", define.name, define.value)});
}

std::vector<Wanted> wantedAt(const Caret& caret) {
    if (caret.inString) return {};
    const Lexeme last = caret.previous();
    if (caret.brackets.empty() && (last.text.empty() || last.is(";") || caret.previous(2).is("#include")))
        return {{SymbolKind::keyword, "statement"}, {SymbolKind::directive}};
    const Lexeme head = caret.brackets.empty() ? Lexeme() : caret.at(caret.brackets.back().index - 1);
    if (head.is("enum")) return {};
    if ((head.is("resource") || head.is("type")) && last.is("(")) return {{SymbolKind::enumerator}};
    std::vector<Wanted> wanted{{SymbolKind::type}, {SymbolKind::constant}, {SymbolKind::keyword}};
    if (head.isName() && (last.is("{") || last.is(","))) wanted.push_back({SymbolKind::field, std::string(head.text)});
    return wanted;
}

/// With tabs, as Haiku's guidelines ask.
std::string layOut(std::string_view text) {
    const std::vector<Lexeme> lexemes = scanLexemes(text, editing.rules);
    Indenter indenter;
    Lexeme last{";"};
    bool inAssignment = false;
    std::string out;
    for (const SourceRow& row : rowsOf(text, lexemes)) {
        const Lexeme first = row.lexemes.empty() ? Lexeme() : row.lexemes[0];
        const bool isDirective = first.is("#") || (first.isName() && first.text[0] == '#');
        const bool continues = last.is("=") ||
                               (last.text.starts_with('"') && first.text.starts_with('"') && inAssignment) ||
                               (indenter.atTop() && !last.is(";") && !first.is("{") && !first.is(";"));
        const size_t depth = isDirective ? 0 : indenter.take(row.lexemes, continues ? 1 : 0);
        out += row.inLongComment || isDirective
                   ? std::string(row.text)
                   : indented(row, depth, "\t", spacedOut(row.lexemes, {.joinsCalls = false, .padsBraces = true}));
        out += '\n';
        if (isDirective) continue;
        last = lastCode(row.lexemes, last);
        inAssignment = continues || std::any_of(row.lexemes.begin(), row.lexemes.end(),
                                                [](const Lexeme& each) { return each.is("="); });
    }
    return out;
}

} // namespace

std::vector<Symbol> symbolsOf(const Type& type) {
    std::vector<std::string> fields;
    std::vector<Symbol> symbols(1);
    for (const Field& field : type.fields) {
        fields.push_back(formatted("{} {}{}", field.type->name, field.name,
                                   field.fixedSize == 0 ? "" : formatted("[{}]", field.fixedSize)));
        symbols.push_back({SymbolKind::field, std::string(field.name), fields.back(), std::string(type.name)});
    }
    const std::string code = formatted(": type code {}", codeText(type.code));
    symbols[0] = fields.empty() ? Symbol{SymbolKind::type, std::string(type.name), std::string(type.name) + code}
                                : callable(SymbolKind::type, type.name, fields, code, "{}");
    return symbols;
}

constinit const Editing editing{{.lineComment = "//", .hasBlockComments = true, .quotes = "\"'", .prefixes = "$#"},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".rdef"};

} // namespace kiln::rdef
