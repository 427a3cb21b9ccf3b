#include "lang/mtl/assets/game.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/sections.h"
#include "source/encoding.h"
#include "support/paths.h"

#include <nlohmann/json.hpp>

namespace kiln::mtl {
namespace {

/// Calls `visit(entry)` for the entries of one section of a file.
template <class Visit>
void readSection(Session& session, const std::string& path, std::string_view kind, const Visit& visit) {
    const std::string text = decodeSource(session.loader.readBytes(path).value_or(""));
    const IniFile file = readSections(text, {});
    if (const Section* section = file.find(kind))
        for (const Entry& entry : section->entries) visit(entry);
}

void addPrefixes(Session& session, FileFinder& finder, std::vector<std::string> effectFiles, Game& game) {
    if (const std::optional<std::string> fight = game.find(finder, "fight.def"))
        readSection(session, *fight, "Files", [&](const Entry& entry) {
            if (!startsWithIgnoringCase(entry.key, "fx")) return;
            if (const std::optional<std::string> path = game.find(finder, entry.value)) effectFiles.push_back(*path);
        });
    for (const std::string& path : effectFiles)
        readSection(session, path, "Info", [&](const Entry& entry) {
            if (entry.is("prefix")) game.prefixes.emplace_back(unquoted(entry.value));
        });
}

} // namespace

size_t Game::prefixIn(std::string_view word) const {
    const size_t size = skipWhile(word, 0, isLetter);
    const auto isIt = [&](const std::string& prefix) { return equalsIgnoringCase(prefix, word.substr(0, size)); };
    return (size == word.size() || isDigit(word[size])) && anyOf(prefixes, isIt) ? size : 0;
}

std::optional<std::string> Game::find(FileFinder& finder, std::string_view name) const {
    if (!folder) return std::nullopt;
    if (std::optional<std::string> path = finder.find(*folder, name)) return path;
    return finder.find(finder.folderIn(*folder, "data").value_or(*folder), name);
}

std::optional<std::string> gameFolderAround(FileFinder& finder, const std::string& folder) {
    constexpr int usualDepth = 2;
    constexpr int greatestDepth = 4;
    std::string above = folder;
    for (int depth = 1; depth <= greatestDepth; ++depth) {
        above = normalPath(joinPath(above, ".."));
        if (finder.folderIn(above, "data") && (depth == usualDepth || finder.folderIn(above, "chars"))) return above;
    }
    return std::nullopt;
}

Game findGame(Session& session, FileFinder& finder, const std::string& folder) {
    using Json = nlohmann::json;
    Game game;
    game.folder = gameFolderAround(finder, folder);
    if (!game.folder) return game;
    const std::optional<std::string> path = finder.find(*game.folder, "save/config.json");
    game.isIkemens = path || game.find(finder, "common1.cns.zss");
    if (!game.isIkemens) return game;
    const std::optional<std::string> bytes = path ? session.loader.readBytes(*path) : std::nullopt;
    const Json settings = Json::parse(decodeSource(bytes.value_or("{}")), nullptr, false);
    if (!settings.is_object())
        session.report(say::unreadAsset, session.sources.wholeFile(path.value_or("")), "config.json",
                       "is not JSON, so the game's common files are not known");
    const auto filesOf = [&](const char* key, const char* usual) {
        const Json fallback = usual;
        std::vector<std::string> paths;
        // A list, or a single name.
        for (const Json& name : settings.contains(key) ? settings[key] : fallback)
            if (const auto found = name.is_string() ? game.find(finder, name.get<std::string>()) : std::nullopt)
                paths.push_back(*found);
        return paths;
    };
    game.states = filesOf("CommonStates", "");
    game.commands = filesOf("CommonCmd", "common.cmd");
    game.constants = filesOf("CommonConst", "common.const");
    game.animations = filesOf("CommonAir", "common.air");
    addPrefixes(session, finder, filesOf("CommonFx", ""), game);
    return game;
}

} // namespace kiln::mtl
