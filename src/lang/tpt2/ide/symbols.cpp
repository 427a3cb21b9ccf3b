#include "lang/tpt2/ide/editing.h"
#include "lang/tpt2/ir/values.h"
#include "lang/tpt2/optimiser/costs.h"
#include "lang/tpt2/syntax/workspace.h"

namespace kiln::tpt2 {
namespace {

kiln::Symbol describeFunction(const Scope& scope, std::string_view name, Type result) {
    std::vector<std::string> parameters;
    for (const auto& [parameter, symbol] : scope.symbols)
        if (symbol.isParameter) parameters.push_back(formatted("{} {}", nameOf(symbol.type), parameter));
    return callable(SymbolKind::function, name, parameters,
                    result == Type::nothing ? "" : formatted(": {}", nameOf(result)));
}

kiln::Symbol describe(std::string_view name, const Symbol& symbol) {
    kiln::Symbol made{symbol.isParameter ? SymbolKind::parameter : SymbolKind::variable, std::string(name)};
    made.isShared = symbol.kind == Symbol::Kind::global;
    made.isEncoded = symbol.isVariable() || symbol.kind == Symbol::Kind::table;
    std::string_view directive = made.isShared ? "global" : "local";
    if (!symbol.isVariable()) directive = "const";
    made.detail = formatted(":{} {} {}{}", directive, nameOf(symbol.type), name, symbol.isArray ? "[]" : "");
    if (const Node* value = symbol.constant) {
        constexpr size_t longestShown = 200;
        made.kind = SymbolKind::constant;
        made.detail +=
            " " + Value{value->type, value->number, value->y, Value::ofText(value->text.substr(0, longestShown)).text}
                      .literal();
    } else if (symbol.kind == Symbol::Kind::table) {
        made.kind = SymbolKind::constant;
        made.detail += formatted("[] ; {} entries", symbol.entries.size());
    } else if (symbol.kind == Symbol::Kind::label) {
        made.kind = SymbolKind::label;
        made.detail = formatted("{}: action {}", name, symbol.action);
    }
    return made;
}

} // namespace

void indexLibraries(Session& session, const std::string& path) {
    std::vector<std::string> folders = session.options.includeFolders;
    folders.push_back(folderOf(path));
    for (const std::string& folder : folders)
        for (const FolderEntry& entry : session.files.list(folder))
            if (const std::string file = joinPath(folder, entry.name); isScriptFile(entry) && file != path)
                session.index->offer(
                    {SymbolKind::group, sidebarName(session, file, stemOf(file)), "script", std::string(libraryOwner)});
}

void indexScript(Session& session, const CompiledScript& compiled) {
    std::map<size_t, const Scope*> byRoutine;
    for (const Scope& scope : compiled.scopes) byRoutine[scope.routine] = &scope;
    for (const Scope& scope : compiled.scopes)
        for (const auto& [name, symbol] : scope.symbols) {
            if (symbol.kind == Symbol::Kind::function) {
                const Scope& own = *byRoutine[symbol.routine];
                kiln::Symbol made = describeFunction(own, name, symbol.type);
                made.isEncoded = true;
                session.index->define(std::move(made), {symbol.span, own.extent});
                continue;
            }
            kiln::Symbol made = describe(name, symbol);
            // Each copy of a function has other numbers.
            if (scope.extent && made.kind == SymbolKind::label) made.detail = formatted("{}:", name);
            session.index->define(std::move(made), {symbol.span, {}, scope.extent});
        }
    for (const LineCost& cost : costsOf(compiled.script)) session.index->annotate(cost.span, cost.text());
}

} // namespace kiln::tpt2
