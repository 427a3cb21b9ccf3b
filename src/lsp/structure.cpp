#include "lsp/requests.h"
#include "support/text.h"

namespace kiln::lsp {
namespace {

// These go by `SymbolKind`.
constexpr int symbolKinds[] = {20, 20, 23, 12, 12, 13, 13, 14, 22, 7, 8, 24, 15, 3, 19};
constexpr int firstSymbolKinds[] = {14, 14, 5, 12, 12, 13, 13, 14, 14, 7, 8, 14, 15, 3, 5};
constexpr size_t tokenTypes[] = {0, 1, 2, 3, 1, 4, 5, 4, 6, 7, 7, 3, 8, 9, 10};

Json nameAndKind(const Workspace& workspace, const Symbol& symbol) {
    const int* kinds = workspace.client.laterSymbolKinds ? symbolKinds : firstSymbolKinds;
    return {{"name", trim(symbol.name).empty() ? "\"\"" : symbol.name},
            {"kind", kinds[static_cast<size_t>(symbol.kind)]}};
}

/// A symbol's name, and its body if it has one.
Range wholeOf(const Symbol& symbol) {
    const Range name = symbol.definition;
    if (symbol.extent.file != name.file) return name;
    return {name.file, std::min(name.begin, symbol.extent.begin), std::max(name.end, symbol.extent.end)};
}

/// Takes the symbols from `next` on that lie before `end`, each with those inside it.
Json outline(const Workspace& workspace, const View& view, const std::vector<const Symbol*>& symbols, size_t& next,
             uint32_t end, int depth) {
    Json nodes = Json::array();
    while (next < symbols.size() && wholeOf(*symbols[next]).end <= end) {
        const Symbol& symbol = *symbols[next++];
        // The entries of a loop share one place, and are not inside each other.
        const bool hasChildren =
            symbol.extent && depth < 3 && next < symbols.size() && wholeOf(*symbols[next]) != wholeOf(symbol);
        Json node = nameAndKind(workspace, symbol);
        node["detail"] = symbol.detail;
        node["range"] = view.lines.rangeOf(wholeOf(symbol));
        node["selectionRange"] = view.lines.rangeOf(symbol.definition);
        node["children"] =
            hasChildren ? outline(workspace, view, symbols, next, wholeOf(symbol).end, depth + 1) : Json::array();
        nodes.push_back(std::move(node));
    }
    return nodes;
}

void flatten(const Json& nodes, const std::string& uri, const Json& container, Json& list) {
    for (const Json& node : nodes) {
        list.push_back(
            {{"name", node["name"]}, {"kind", node["kind"]}, {"location", {{"uri", uri}, {"range", node["range"]}}}});
        if (!container.is_null()) list.back()["containerName"] = container;
        flatten(node["children"], uri, node["name"], list);
    }
}

/// The letters of the query, in order.
bool matches(std::string_view name, std::string_view query) {
    for (const char c : name)
        if (!query.empty() && toLower(c) == toLower(query[0])) query.remove_prefix(1);
    return query.empty();
}

} // namespace

std::string answerDocumentSymbols(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    std::vector<const Symbol*> symbols;
    for (const Symbol& symbol : view.analysis.symbols)
        if (symbol.definition.file == view.file) symbols.push_back(&symbol);
    std::stable_sort(symbols.begin(), symbols.end(), [](const Symbol* a, const Symbol* b) {
        return std::pair(wholeOf(*a).begin, wholeOf(*b).end) < std::pair(wholeOf(*b).begin, wholeOf(*a).end);
    });
    size_t next = 0;
    const Json tree = outline(workspace, view, symbols, next, UINT32_MAX, 0);
    if (workspace.client.nestedSymbols) return serialised(tree);
    Json list = Json::array();
    flatten(tree, workspace.uriOf(view.path), nullptr, list);
    return serialised(list);
}

std::string answerWorkspaceSymbols(Workspace& workspace, const Json& parameters) {
    const std::string query = parameters.at("query");
    Json found = Json::array();
    std::set<std::string> seen;
    for (const std::string& root : workspace.allRoots()) {
        const Analysis& analysis = workspace.analysisOf(root);
        for (const Symbol& symbol : analysis.symbols) {
            const bool isLocal = symbol.scope && symbol.kind != SymbolKind::entry;
            if (!symbol.definition || isLocal || !matches(symbol.name, query)) continue;
            Json item = nameAndKind(workspace, symbol);
            item["location"] = workspace.locationOf(analysis, symbol.definition);
            if (seen.insert(serialised(item)).second) found.push_back(std::move(item));
        }
    }
    return serialised(found);
}

std::string answerFolding(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    // An editor can fold a line in one way only, so the longest wins.
    std::map<size_t, std::pair<size_t, bool>> byStart;
    for (const auto& [range, isComment] : view.assistant.folds()) {
        auto& fold = byStart[view.lines.lineAndCharacter(range.begin).first];
        fold = std::max(fold, std::pair(view.lines.lineAndCharacter(range.end).first, isComment));
    }
    Json folds = Json::array();
    for (const auto& [start, fold] : byStart)
        folds.push_back({{"startLine", start}, {"endLine", fold.first}, {"kind", fold.second ? "comment" : "region"}});
    return serialised(folds);
}

Json semanticTokenLegend() {
    return {{"tokenTypes",
             {"keyword", "macro", "type", "function", "variable", "parameter", "enumMember", "property", "string",
              "namespace", "class"}},
            {"tokenModifiers", {"declaration", "readonly", "defaultLibrary"}}};
}

std::string answerSemanticTokens(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    std::vector<size_t> data;
    std::pair<size_t, size_t> last;
    for (const auto& [range, symbol] : view.assistant.names()) {
        const auto [line, character] = view.lines.lineAndCharacter(range.begin);
        const size_t modifiers = (range == symbol->definition ? 1U : 0U) |
                                 (symbol->kind == SymbolKind::constant ? 2U : 0U) | (symbol->definition ? 0U : 4U);
        data.insert(data.end(), {line - last.first, character - (line == last.first ? last.second : 0),
                                 view.lines.lineAndCharacter(range.end).second - character,
                                 tokenTypes[static_cast<size_t>(symbol->kind)], modifiers});
        last = {line, character};
    }
    return serialised({{"data", data}});
}

} // namespace kiln::lsp
