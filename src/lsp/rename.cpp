#include "lsp/refactorings.h"
#include "lsp/rename_proof.h"
#include "lsp/requests.h"

namespace kiln::lsp {
namespace {

const Symbol& renamableSymbol(const View& view, const Occurrence* occurrence) {
    const Symbol* symbol = occurrence ? &view.analysis.symbols[occurrence->symbol] : nullptr;
    if (!symbol || !view.assistant.isValidName(symbol->name)) refuse("There is no name of the program's own here.");
    if (symbol->kind == SymbolKind::text) refuse("This is a string, and a rename leaves strings as they are.");
    if (!occurrence->isSpelled) refuse("This name is put together by a macro or a directive.");
    return *symbol;
}

/// The script that the caret's line names, unless the caret is on a name of the program's own.
std::optional<NamedScript> scriptAsked(Workspace& workspace, const View& view, const Json& parameters) {
    const Occurrence* occurrence = occurrenceAsked(view, parameters);
    if (occurrence && occurrence->isSpelled) return std::nullopt;
    return scriptNamedAt(view.path, parameters.at("position").at("line"), workspace.files,
                         workspace.optionsFor(view.path));
}

} // namespace

std::string answerPrepareRename(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    if (const std::optional<NamedScript> script = scriptAsked(workspace, view, parameters)) {
        const Json& caret = parameters.at("position");
        return serialised({{"range", {{"start", caret}, {"end", caret}}}, {"placeholder", script->name}});
    }
    const Occurrence* occurrence = occurrenceAsked(view, parameters);
    renamableSymbol(view, occurrence);
    return serialised(view.lines.rangeOf(occurrence->range));
}

std::string answerRename(Workspace& workspace, const Json& parameters) {
    // An edit to a file that has changed on disk would damage it.
    workspace.forget();
    const View view = workspace.viewOf(parameters);
    const std::string name = parameters.at("newName");
    if (const std::optional<NamedScript> script = scriptAsked(workspace, view, parameters))
        return serialised(changesToRename(workspace, {script->path, name, std::nullopt}));
    const Symbol& symbol = renamableSymbol(view, occurrenceAsked(view, parameters));
    if (!view.assistant.isValidName(name)) refuse("'{}' is not a valid name.", name);
    const std::set<std::string> roots = rootsAround(workspace, view);
    if (!workspace.isFullyListed()) refuse("The workspace has too many folders to be searched whole.");
    const Mentions mentions = mentionsOf(workspace, view.analysis, symbol, roots);
    Json changes = Json::object();
    for (const auto& [place, mention] : mentions) {
        const Analysis& analysis = *mention.analysis;
        const Range range = mention.occurrence.range;
        if (!mention.occurrence.isSpelled)
            refuse("At {}, a macro or a directive puts this name together.", placeOf(analysis, range));
        if (!workspace.linesOf(analysis, range.file).isCertain(range.begin))
            refuse("At {}, this name follows text in an unknown encoding. Open that file, and rename again.",
                   placeOf(analysis, range));
        const Json location = workspace.locationOf(analysis, range);
        changes[location["uri"].get<std::string>()].push_back({{"range", location["range"]}, {"newText", name}});
    }
    if (name != symbol.name) proveRename(workspace, {symbol, name, mentions}, roots);
    return serialised({{"changes", changes}});
}

} // namespace kiln::lsp
