#include "lsp/refactorings.h"

#include "kiln/convert.h"
#include "support/searching.h"

namespace kiln::lsp {
namespace {

Json startOfLine(size_t line) { return {{"line", line}, {"character", 0}}; }

Json workspaceEditOf(const Workspace& workspace, const Refactoring& refactoring) {
    Json changes = Json::array();
    for (const LineEdit& edit : refactoring.edits) {
        const std::string uri = workspace.uriOf(edit.path);
        if (edit.createsFile) changes.push_back({{"kind", "create"}, {"uri", uri}});
        Json change{{"textDocument", {{"uri", uri}, {"version", nullptr}}}};
        change["edits"].push_back(
            {{"range", {{"start", startOfLine(edit.firstLine)}, {"end", startOfLine(edit.endLine)}}},
             {"newText", edit.text}});
        changes.push_back(std::move(change));
    }
    return {{"documentChanges", changes}};
}

} // namespace

void addRefactorings(Workspace& workspace, const View& view, const Json& parameters, Json& actions) {
    constexpr std::string_view kind = "refactor.rewrite";
    const Json only = valueAt(parameters, "/context/only");
    const bool isWanted = !only.is_array() || contains(only, "refactor") || contains(only, kind);
    if (!isWanted || !workspace.client.createsFiles) return;
    const size_t line = parameters.at("range").at("start").at("line");
    for (const Refactoring& each :
         stateConversions(view.analysis.input, view.path, line, workspace.files, workspace.optionsFor(view.path)))
        actions.push_back({{"title", each.title}, {"kind", kind}, {"edit", workspaceEditOf(workspace, each)}});
}

} // namespace kiln::lsp
