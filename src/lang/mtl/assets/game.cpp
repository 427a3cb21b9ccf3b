#include "lang/mtl/assets/game.h"

#include "lang/mtl/catalogue.h"
#include "lang/mtl/syntax/values.h"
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

/// The names of the files for every character, by their kind in lower case, such as `states`.
using CommonFiles = std::map<std::string, std::vector<std::string>>;

CommonFiles commonFilesInJson(Session& session, const std::string& path) {
    using Json = nlohmann::json;
    constexpr std::string_view start = "Common";
    const Json settings = Json::parse(decodeSource(session.loader.readBytes(path).value_or("{}")), nullptr, false);
    if (!settings.is_object()) {
        session.report(say::unreadAsset, session.sources.wholeFile(path), "config.json",
                       "is not JSON, so the game's common files are not known");
        return {};
    }
    CommonFiles files;
    for (const auto& [key, value] : settings.items()) {
        if (!key.starts_with(start)) continue;
        std::vector<std::string>& names = files[lowerCased(key.substr(start.size()))];
        // A list, or a single name.
        for (const Json& name : value)
            if (name.is_string()) names.push_back(name);
    }
    return files;
}

CommonFiles commonFilesInIni(Session& session, const std::string& path) {
    // `States`, `States0` and so on add up, in the order of their keys.
    std::map<std::string, std::string> lists;
    readSection(session, path, "Common", [&](const Entry& entry) { lists[lowerCased(entry.key)] = entry.value; });
    CommonFiles files;
    for (const auto& [key, list] : lists) {
        std::vector<std::string>& names = files[key.substr(0, skipWhile(key, 0, isLetter))];
        for (const std::string_view name : split(list, ',')) names.emplace_back(trim(name));
    }
    return files;
}

/// Returns the value of an entry, or nothing.
std::string valueIn(Session& session, const std::string& path, std::string_view section, std::string_view key) {
    std::string value;
    readSection(session, path, section, [&](const Entry& entry) {
        if (entry.is(key) && value.empty()) value = entry.value;
    });
    return value;
}

/// The settings name the motif, which names the lifebar, which names more effects.
void findFightScreen(Session& session, FileFinder& finder, Game& game) {
    const std::optional<std::string> motif =
        game.find(finder, game.settings ? valueIn(session, *game.settings, "Config", "Motif") : "system.def");
    if (motif) game.motifFolder = folderOf(*motif);
    if (const int32_t width = motif ? leadingInteger(valueIn(session, *motif, "Info", "localcoord")) : 0; width > 0)
        game.motifWidth = width;
    const std::string name = motif ? valueIn(session, *motif, "Files", "fight") : "";
    if (motif && !name.empty()) game.fightScreen = finder.find(*game.motifFolder, name);
    if (!game.fightScreen) game.fightScreen = game.find(finder, name.empty() ? "fight.def" : name);
    if (!game.fightScreen) return;
    readSection(session, *game.fightScreen, "Files", [&](const Entry& entry) {
        if (!startsWithIgnoringCase(entry.key, "fx")) return;
        if (const std::optional<std::string> path = game.findBeside(finder, *game.fightScreen, entry.value))
            game.addEffects(session, *path);
    });
}

} // namespace

size_t Game::prefixIn(std::string_view word) const {
    const size_t size = skipWhile(word, 0, isLetter);
    const auto isIt = [&](const std::string& prefix) { return equalsIgnoringCase(prefix, word.substr(0, size)); };
    return (size == word.size() || isDigit(word[size])) && anyOf(prefixes, isIt) ? size : 0;
}

void Game::addEffects(Session& session, const std::string& definition) {
    effects.push_back(definition);
    readSection(session, definition, "Info", [&](const Entry& entry) {
        if (entry.is("prefix")) prefixes.emplace_back(unquoted(entry.value));
    });
}

std::optional<std::string> Game::find(FileFinder& finder, std::string_view name) const {
    if (!folder || name.empty()) return std::nullopt;
    if (std::optional<std::string> path = finder.find(*folder, name)) return path;
    if (std::optional<std::string> path = motifFolder ? finder.find(*motifFolder, name) : std::nullopt) return path;
    return finder.find(finder.folderIn(*folder, "data").value_or(*folder), name);
}

std::optional<std::string> Game::findBeside(FileFinder& finder, const std::string& file, std::string_view name) const {
    if (std::optional<std::string> path = name.empty() ? std::nullopt : finder.find(folderOf(file), name)) return path;
    return find(finder, name);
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

std::vector<std::string> foldersOfStage(Session& session, FileFinder& finder, const std::string& stage) {
    // A stage lies one folder below its game.
    const std::string above = normalPath(joinPath(folderOf(stage), ".."));
    const std::string game = session.options.mtl.game.empty()
                                 ? gameFolderAround(finder, folderOf(stage)).value_or(above)
                                 : session.options.mtl.game;
    return {folderOf(stage), game, joinPath(game, "data"), joinPath(game, "sound")};
}

Game findGame(Session& session, FileFinder& finder, const std::string& folder) {
    Game game;
    const std::string& named = session.options.mtl.game;
    game.folder = named.empty() ? gameFolderAround(finder, folder) : named;
    if (!game.folder) return game;
    const std::optional<std::string> ini = finder.find(*game.folder, "save/config.ini");
    const std::optional<std::string> json = finder.find(*game.folder, "save/config.json");
    game.settings = ini;
    if (!named.empty() && !ini && !json && !finder.folderIn(named, "data")) session.fail(say::notAGame, {}, named);
    game.isIkemens = ini || json || game.find(finder, "common1.cns.zss");
    findFightScreen(session, finder, game);
    if (!game.isIkemens) return game;
    CommonFiles common;
    if (ini)
        common = commonFilesInIni(session, *ini);
    else if (json)
        common = commonFilesInJson(session, *json);
    common.insert({{"cmd", {"common.cmd"}}, {"const", {"common.const"}}, {"air", {"common.air"}}});
    const auto filesOf = [&](const char* kind) {
        std::vector<std::string> paths;
        for (const std::string& name : common[kind])
            if (const std::optional<std::string> path = game.find(finder, name)) paths.push_back(*path);
        return paths;
    };
    game.states = filesOf("states");
    game.commands = filesOf("cmd");
    game.constants = filesOf("const");
    game.animations = filesOf("air");
    for (const std::string& path : filesOf("fx")) game.addEffects(session, path);
    return game;
}

} // namespace kiln::mtl
