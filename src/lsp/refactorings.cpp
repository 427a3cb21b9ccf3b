#include "lsp/refactorings.h"

#include "kiln/convert.h"
#include "lsp/requests.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::lsp {
namespace {

Json startOfLine(size_t line) { return {{"line", line}, {"character", 0}}; }

Json textEditOf(const LineEdit& edit) {
    return {{"range", {{"start", startOfLine(edit.firstLine)}, {"end", startOfLine(edit.endLine)}}},
            {"newText", edit.text}};
}

Json workspaceEditOf(const Workspace& workspace, const Refactoring& refactoring) {
    Json changes = Json::array();
    for (const LineEdit& edit : refactoring.edits) {
        const std::string uri = workspace.uriOf(edit.path);
        if (edit.createsFile) changes.push_back({{"kind", "create"}, {"uri", uri}});
        Json change{{"textDocument", {{"uri", uri}, {"version", nullptr}}}};
        change["edits"].push_back(textEditOf(edit));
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

Json changesToRename(Workspace& workspace, const ScriptRenaming& renaming) {
    // An edit to a file that has changed on disk would damage it.
    workspace.forget();
    std::set<std::string> folders{folderOf(renaming.path)};
    for (const std::string& script : workspace.allRoots(languageOfPath(renaming.path)))
        folders.insert(folderOf(script));
    const Refactoring refactoring =
        renameScript(renaming, {folders.begin(), folders.end()}, workspace.files, workspace.optionsFor(renaming.path));
    if (!refactoring.refusal.empty()) throw RequestError{RequestError::failed, refactoring.refusal};
    Json changes = Json::object();
    for (const LineEdit& edit : refactoring.edits) changes[workspace.uriOf(edit.path)].push_back(textEditOf(edit));
    return {{"changes", changes}};
}

/// Editors move several files at once only without renaming them, so the first is the one to follow.
std::string answerWillRenameFiles(Workspace& workspace, const Json& parameters) {
    const Json& file = parameters.at("files").at(0);
    const std::string from = pathOfUri(file.at("oldUri").get<std::string>());
    const std::string to = pathOfUri(file.at("newUri").get<std::string>());
    if (languageOfPath(from).empty() || stemOf(from) == stemOf(to)) return "null";
    return serialised(changesToRename(workspace, {from, std::nullopt, stemOf(to)}));
}

std::string answerRenameScript(Workspace& workspace, const Json& parameters) {
    const std::string name = parameters.at("name");
    return serialised(changesToRename(workspace, {documentPathOf(parameters), name, name}));
}

} // namespace kiln::lsp
