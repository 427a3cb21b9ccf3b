#include "lang/mtl/assets/stage_check.h"

#include "lang/mtl/assets/game.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/values.h"
#include "source/code_pages.h"
#include "support/paths.h"

namespace kiln::mtl {
namespace {

/// All values of these sections are numbers, but for `zoomanchor`.
bool holdsNumbers(const Section& section) {
    return isAnyOf(section.word, {"Camera", "PlayerInfo", "Bound", "StageInfo", "Scaling"});
}

void checkNumbers(Session& session, const Section& section) {
    for (const Entry& entry : section.entries)
        for (const std::string_view part :
             entry.key.empty() || entry.is("zoomanchor") ? std::vector<std::string_view>() : split(entry.value, ','))
            if (const std::string_view value = trim(part);
                !value.empty() && !parseDouble(value.substr(value.starts_with('+') ? 1 : 0)))
                session.report(say::misreadNumber, entry.span, value, formatted("{}", leadingReal(value)));
}

/// The engine has no default for these, and a player who faces neither way cannot walk.
void checkFacings(Session& session, const Section& playerInfo) {
    for (const std::string_view key : {"p1facing", "p2facing"})
        if (!playerInfo.find(key)) session.report(say::missingKey.warningIf(true), playerInfo.span, "a stage", key);
}

bool namesFile(const Section& section, const Entry& entry) {
    if (section.is("Music")) return lowerCased(entry.key).find("bgmusic") != std::string::npos;
    return section.is("BGdef") && isAnyOf(entry.key, {"spr", "model"});
}

} // namespace

void checkStage(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) return;
    FileFinder finder(session.files, session.options.folderIndex);
    const std::vector<std::string> folders = foldersOfStage(session, finder, path);
    const IniFile file = readSections(session.sources.text(*source), *source);
    for (const Section& section : file.sections) {
        if (holdsNumbers(section)) checkNumbers(session, section);
        if (section.is("PlayerInfo")) checkFacings(session, section);
        for (const Entry& entry : section.entries) {
            const auto isIn = [&](const std::string& folder) { return finder.find(folder, entry.value).has_value(); };
            if (namesFile(section, entry) && !unquoted(entry.value).empty() && !anyOf(folders, isIn))
                session.report(say::unreadAsset, entry.span, readableName(entry.value, session.sources), "is missing");
        }
    }
}

} // namespace kiln::mtl
