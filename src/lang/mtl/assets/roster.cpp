#include "lang/mtl/assets/roster.h"

#include "lang/mtl/assets/game.h"
#include "lang/mtl/assets/target.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/sections.h"
#include "source/code_pages.h"
#include "source/encoding.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// Calls `visit(name, span, path)` for each character. There is no path if it is missing.
template <class Visit>
void forEachCharacter(const FileSystem& files, const std::string& path, std::string_view text, SourceId source,
                      const Visit& visit) {
    FileFinder finder(files);
    const std::string game =
        gameFolderAround(finder, folderOf(path)).value_or(normalPath(joinPath(folderOf(path), "..")));
    const IniFile file = readSections(text, source);
    const Section* section = file.find("Characters");
    for (const Entry& entry : section ? section->entries : std::span<const Entry>()) {
        // Its options follow a comma, and have `=` in them.
        const bool hasOptions = entry.key.find(',') != std::string_view::npos;
        if (!hasOptions && !entry.key.empty()) continue;
        const std::string_view line = hasOptions ? entry.key : entry.value;
        const std::string_view name = trim(line.substr(0, line.find(',')));
        if (name.empty() || isOneOf(name[0], "<{}") || isAnyOf(name, {"randomselect", "blank", "empty", "skipslot"}))
            continue;
        const bool isPath = name.find_first_of("/\\") != std::string_view::npos;
        std::string wanted(name);
        if (extensionOf(name) != ".def") wanted = isPath ? formatted("{}.def", name) : formatted("{0}/{0}.def", name);
        const std::optional<std::string> found = finder.find(game, "chars/" + wanted);
        visit(name, (hasOptions ? entry.keySpan : entry.span).part(0, name.size()),
              found ? found : finder.find(game, wanted));
    }
}

} // namespace

std::vector<std::string> charactersListedIn(const FileSystem& files, const std::string& path) {
    std::string error;
    std::vector<std::string> paths;
    forEachCharacter(files, path, decodeSource(files.read(path, error).value_or("")), {},
                     [&](std::string_view, Span, const std::optional<std::string>& found) {
                         if (found) paths.push_back(normalPath(*found));
                     });
    return paths;
}

void checkRoster(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) return;
    forEachCharacter(session.files, path, session.sources.text(*source), *source,
                     [&](std::string_view name, Span span, const std::optional<std::string>& found) {
                         if (!found)
                             session.report(say::unreadAsset, span, readableName(name, session.sources),
                                            "is not among the game's characters");
                     });
}

std::string verdictOn(const std::vector<Diagnostic>& diagnostics) {
    size_t errors = 0;
    size_t refusals = 0;
    size_t warnings = 0;
    for (const Diagnostic& each : diagnostics) {
        if (each.severity == Severity::error)
            ++errors;
        else if (each.message.ends_with(refusalRemark))
            ++refusals;
        else
            ++warnings;
    }
    std::string rest;
    if (warnings > 0) rest = "; " + counted(warnings, errors + refusals > 0 ? "other warning" : "warning");
    if (errors > 0) return "will not load: " + counted(errors + refusals, "cause") + rest;
    return (refusals > 0 ? "will not load in Ikemen: " + counted(refusals, "cause") : "loads") + rest;
}

} // namespace kiln::mtl
