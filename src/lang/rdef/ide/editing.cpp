#include "lang/rdef/ide/editing.h"

#include "lang/rdef/sema/symbols.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::rdef {
namespace {

void listBuiltIns(std::vector<Symbol>& symbols) {
    addWords(symbols, SymbolKind::keyword, "resource enum type", "statement");
    addWords(symbols, SymbolKind::keyword, "array archive import true false");
    addWords(symbols, SymbolKind::directive, "#include #define #undef #if #ifdef #ifndef #elif #else #endif #error");
    for (const std::span<const Type> types : {simpleTypes(), builtInStructures()})
        for (const Type& type : types)
            for (Symbol& symbol : symbolsOf(type)) symbols.push_back(std::move(symbol));
    for (const Define& define : defines())
        symbols.push_back(
            {SymbolKind::constant, std::string(define.name), formatted("{} = {}", define.name, define.value)});
}

std::vector<SymbolFilter> wantedAt(const Caret& caret) {
    if (caret.inString) return {};
    const Lexeme last = caret.previous();
    if (caret.brackets.empty() && (last.text.empty() || last.is(";") || caret.previous(2).is("#include")))
        return {{SymbolKind::keyword, "statement"}, {SymbolKind::directive}};
    const Lexeme head = caret.brackets.empty() ? Lexeme() : caret.at(caret.brackets.back().index - 1);
    if (head.is("enum")) return {};
    if ((head.is("resource") || head.is("type")) && last.is("(")) return {{SymbolKind::enumerator}};
    std::vector<SymbolFilter> wanted{
        {SymbolKind::type}, {SymbolKind::constant}, {SymbolKind::macro}, {SymbolKind::keyword}};
    if (head.isName() && (last.is("{") || last.is(","))) wanted.push_back({SymbolKind::field, std::string(head.text)});
    return wanted;
}

} // namespace

constinit const Editing editing{{.lineComment = "//", .hasBlockComments = true, .quotes = "\"'", .prefixes = "$#"},
                                listBuiltIns,
                                wantedAt,
                                layOut,
                                ".rdef"};

} // namespace kiln::rdef
