#include "lang/mtl/assets/roster.h"

#include "lang/mtl/assets/game.h"
#include "lang/mtl/assets/stage_check.h"
#include "lang/mtl/assets/target.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/sections.h"
#include "source/code_pages.h"
#include "source/encoding.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

std::string gameFolderOf(FileFinder& finder, const std::string& roster) {
    return gameFolderAround(finder, folderOf(roster)).value_or(normalPath(joinPath(folderOf(roster), "..")));
}

/// Calls `visit(name, span, path)` for each character. There is no path if it is missing.
template <class Visit>
void forEachCharacter(const FileSystem& files, const std::string& path, std::string_view text, SourceId source,
                      const Visit& visit) {
    FileFinder finder(files);
    const std::string game = gameFolderOf(finder, path);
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

/// Checks the stages and the music that the lines of a roster name.
class VenueChecker {
public:
    VenueChecker(Session& session, const std::string& roster)
        : session_(session), finder_(session.files, session.options.folderIndex), folder_(folderOf(roster)),
          game_(gameFolderOf(finder_, roster)) {}

    /// A line is a list of names and of options with `=`. It begins with a character unless it is an extra stage.
    void checkLine(const Entry& entry, bool beginsWithCharacter) {
        const Span span = entry.key.empty() ? entry.span : entry.keySpan.through(entry.span);
        const std::string_view line = session_.sources.text(span);
        const std::vector<std::string_view> parts = split(line, ',');
        for (const std::string_view part : std::span(parts).subspan(beginsWithCharacter && !parts.empty() ? 1 : 0)) {
            const size_t equals = part.find('=');
            const std::string option =
                equals == std::string_view::npos ? "stage" : lowerCased(trim(part.substr(0, equals)));
            const std::string_view value = trim(part.substr(equals + 1));
            const Span place = span.part(static_cast<size_t>(value.data() - line.data()), value.size());
            if (option == "stage" && extensionOf(value) == ".def") checkStageNamed(value, place);
            if (option.find("music") != std::string::npos && !value.empty()) checkMusic(value, place);
        }
    }

private:
    std::optional<std::string> find(std::string_view name, std::string_view usualFolder) {
        for (const std::string& folder : {game_, folder_, joinPath(game_, usualFolder)})
            if (std::optional<std::string> path = finder_.find(folder, name)) return path;
        return std::nullopt;
    }

    void checkStageNamed(std::string_view name, Span span) {
        const std::optional<std::string> path = find(name, "stages");
        if (!path)
            session_.report(say::unreadAsset, span, readableName(name, session_.sources),
                            "is not among the game's stages");
        else if (checked_.insert(normalPath(*path)).second)
            checkStage(session_, normalPath(*path));
    }

    /// A volume and loop points may follow the file's name.
    void checkMusic(std::string_view value, Span span) {
        const std::string_view name = value.substr(0, value.find(' ', value.rfind('.')));
        if (!find(value, "sound") && !find(name, "sound") && !extensionOf(name).empty() && !parseDouble(value))
            session_.report(say::unreadAsset, span, readableName(value, session_.sources), "is missing");
    }

    Session& session_;
    FileFinder finder_;
    std::string folder_;
    std::string game_;
    std::set<std::string> checked_;
};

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
    VenueChecker venues(session, path);
    const IniFile file = readSections(session.sources.text(*source), *source);
    for (const Section& section : file.sections)
        for (const Entry& entry :
             section.is("Characters") || section.is("ExtraStages") ? section.entries : std::span<const Entry>())
            venues.checkLine(entry, section.is("Characters"));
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
