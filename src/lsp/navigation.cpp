#include "core/format.h"
#include "core/paths.h"
#include "lsp/requests.h"

namespace kiln::lsp {
namespace {

struct Mention {
    const Analysis* analysis;
    Occurrence occurrence;
    bool defines;
};

/// By file and offset.
using Mentions = std::map<std::pair<std::string, uint32_t>, Mention>;

/// Each compilation has its own symbols. Those that are written in one place are the same.
Mentions mentionsOf(Workspace& workspace, const Analysis& origin, const Symbol& wanted,
                    const std::set<std::string>& roots) {
    const std::string home = normalPath(origin.files[wanted.definition.file].path);
    Mentions mentions;
    for (const std::string& root : roots) {
        const Analysis& analysis = workspace.analysisOf(root);
        const uint32_t file = analysis.fileNamed(home);
        for (const Occurrence& each : analysis.occurrences) {
            const Symbol& symbol = analysis.symbols[each.symbol];
            const bool sameSpot = symbol.definition.file == file && symbol.definition.begin == wanted.definition.begin;
            if (symbol.name == wanted.name && (sameSpot || (symbol.isShared && wanted.isShared)))
                mentions.emplace(std::pair(normalPath(analysis.files[each.range.file].path), each.range.begin),
                                 Mention{&analysis, each, each.range == symbol.definition});
        }
    }
    return mentions;
}

const Occurrence* occurrenceAsked(const View& view, const Json& parameters) {
    return view.assistant.occurrenceAt(view.lines.offsetOf(parameters.at("position")));
}

std::set<std::string> rootsAround(Workspace& workspace, const View& view) {
    std::set<std::string> roots = workspace.allRoots(view.analysis.language);
    roots.insert(normalPath(view.analysis.files[0].path));
    return roots;
}

[[noreturn]] void refuse(std::string message) { throw RequestError{RequestError::failed, std::move(message)}; }

const Occurrence& renamable(const View& view, const Json& parameters) {
    const Occurrence* occurrence = occurrenceAsked(view, parameters);
    if (!occurrence || !view.assistant.isValidName(view.analysis.symbols[occurrence->symbol].name))
        refuse("There is no name of the program's own here.");
    if (!occurrence->isSpelled) refuse("This name is put together by a macro or a directive.");
    return *occurrence;
}

/// The compiler is the judge of whether the new name clashes.
void tryRenaming(Workspace& workspace, const Mentions& mentions, const std::set<std::string>& roots,
                 const std::string& name) {
    std::map<std::string, std::string> texts;
    for (auto each = mentions.rbegin(); each != mentions.rend(); ++each) {
        const Range range = each->second.occurrence.range;
        texts.try_emplace(each->first.first, each->second.analysis->files[range.file].text)
            .first->second.replace(range.begin, range.end - range.begin, name);
    }
    MemoryFileSystem renamed(&workspace.files);
    for (const auto& [path, text] : texts) renamed.set(path, text);
    const auto isError = [](const Diagnostic& each) {
        return each.severity == Severity::error || each.code == "mecl-hidden-local";
    };
    for (const std::string& root : roots) {
        const Analysis& before = workspace.analysisOf(root);
        if (std::none_of(texts.begin(), texts.end(),
                         [&](const auto& text) { return before.fileNamed(text.first) != Range::nowhere; }))
            continue;
        const Analysis after = analyse(before.language, root, renamed, workspace.optionsFor(root));
        const std::vector<Diagnostic>& old = before.result.diagnostics;
        for (const Diagnostic& problem : after.result.diagnostics) {
            const auto isSame = [&](const Diagnostic& each) {
                return each.code == problem.code && each.location.line == problem.location.line;
            };
            if (isError(problem) && std::none_of(old.begin(), old.end(), isSame))
                refuse(formatted("That would break {}:{}: {}.", fileNameOf(problem.location.path),
                                 problem.location.line, problem.message));
        }
        if (before.result.ok() && after.symbols.size() < before.symbols.size())
            refuse(formatted("There is a '{}' already.", name));
    }
}

} // namespace

std::string answerDefinition(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const Occurrence* occurrence = occurrenceAsked(view, parameters);
    return occurrence
               ? serialised(workspace.locationOf(view.analysis, view.analysis.symbols[occurrence->symbol].definition))
               : "null";
}

std::string answerReferences(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    const bool withDefinition = valueAt(parameters, "/context/includeDeclaration") != false;
    Json locations = Json::array();
    if (const Occurrence* occurrence = occurrenceAsked(view, parameters))
        for (const auto& [place, mention] : mentionsOf(
                 workspace, view.analysis, view.analysis.symbols[occurrence->symbol], rootsAround(workspace, view)))
            if (withDefinition || !mention.defines)
                locations.push_back(workspace.locationOf(*mention.analysis, mention.occurrence.range));
    return serialised(locations);
}

std::string answerHighlights(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    Json highlights = Json::array();
    if (const Occurrence* occurrence = occurrenceAsked(view, parameters))
        for (const Occurrence& each : view.analysis.occurrences)
            if (each.symbol == occurrence->symbol && each.range.file == view.file && each.isSpelled)
                highlights.push_back({{"range", view.lines.rangeOf(each.range)}});
    return serialised(highlights);
}

std::string answerPrepareRename(Workspace& workspace, const Json& parameters) {
    const View view = workspace.viewOf(parameters);
    return serialised(view.lines.rangeOf(renamable(view, parameters).range));
}

std::string answerRename(Workspace& workspace, const Json& parameters) {
    // An edit to a file that has changed on disk would damage it.
    workspace.forget();
    const View view = workspace.viewOf(parameters);
    const std::string name = parameters.at("newName");
    const Symbol& symbol = view.analysis.symbols[renamable(view, parameters).symbol];
    if (!view.assistant.isValidName(name)) refuse(formatted("'{}' is not a valid name.", name));
    const std::set<std::string> roots = rootsAround(workspace, view);
    const Mentions mentions = mentionsOf(workspace, view.analysis, symbol, roots);
    Json changes = Json::object();
    for (const auto& [place, mention] : mentions) {
        const Json location = workspace.locationOf(*mention.analysis, mention.occurrence.range);
        if (!mention.occurrence.isSpelled)
            refuse(formatted("At {}:{}, a macro or a directive puts this name together.", fileNameOf(place.first),
                             location["range"]["start"]["line"].get<int>() + 1));
        changes[location["uri"].get<std::string>()].push_back({{"range", location["range"]}, {"newText", name}});
    }
    tryRenaming(workspace, mentions, roots, name);
    return serialised({{"changes", changes}});
}

} // namespace kiln::lsp
