#include "lang/mtl/tools/scenario/venue.h"

#include "lang/mtl/catalogue.h"
#include "support/paths.h"

namespace kiln::mtl::engine {
namespace {

std::string_view textOf(Session& session, const std::string& path) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    return session.sources.text(*source);
}

Stage readStage(Session& session, const std::string& path, NameNumbers& texts) {
    const IniFile file = readSections(textOf(session, path), {});
    if (!file.find("PlayerInfo"))
        session.fail(say::missingKey, session.sources.wholeFile(path), "a stage", "[PlayerInfo]");
    Stage stage(sectionsOf(file));
    size_t index = 0;
    for (const std::string_view key : {"author", "displayname", "name"})
        stage.nameKeys[index++] = static_cast<uint32_t>(texts.numberOf(textIn(file.find("Info"), key)));
    return stage;
}

} // namespace

Game loadVenue(Session& session, const std::string& character, const std::string& stage, LoadedMatch& loaded) {
    Setup& setup = loaded.setup;
    FileFinder finder(session.files, session.options.folderIndex);
    Game game = findGame(session, finder, folderOf(character));
    if (!stage.empty()) setup.stage = readStage(session, stage, loaded.names.texts);
    StageVars& vars = setup.stage.vars;
    if (game.settings) setup.options = GameOptions(sectionsOf(readSections(textOf(session, *game.settings), {})));
    if (game.isIkemens && game.fightScreen) setup.fightScreen = FightScreen(textOf(session, *game.fightScreen));
    if (game.isIkemens)
        setup.width = screenHeight *
                      setup.options.aspect.value_or(vars["stageinfo.localcoord.x"] / vars["stageinfo.localcoord.y"]);
    setup.roundsEnd = game.isIkemens;
    vars.scale = setup.width / vars["stageinfo.localcoord.x"];
    return game;
}

void loadEffects(Session& session, const Game& game, std::span<const std::string> definitions, LoadedMatch& loaded) {
    FileFinder finder(session.files, session.options.folderIndex);
    std::deque<Animations>& effects = loaded.setup.effects;
    const std::vector<std::string>& prefixes = loaded.names.effects.names;
    effects.resize(prefixes.size());
    loaded.effectSprites.resize(prefixes.size());
    // A file without a `localcoord` has the lifebar's, which has the motif's.
    auto fightWidth = static_cast<float>(game.motifWidth);
    // The keys of the lifebar's own effects begin with `fightfx.`.
    const auto load = [&](const std::string& definition, const IniFile& file, std::string_view prefix,
                          std::string_view keyStart) {
        const auto number =
            static_cast<size_t>(std::find(prefixes.begin(), prefixes.end(), lowerCased(prefix)) - prefixes.begin());
        if (number == prefixes.size() || !effects[number].empty()) return;
        const auto pathOf = [&](std::string_view key) {
            return game.findBeside(finder, definition, textIn(file.find("Files"), formatted("{}{}", keyStart, key)));
        };
        if (const std::optional<std::string> air = pathOf("air")) effects[number] = Animations(textOf(session, *air));
        float scale = 1;
        float width = fightWidth;
        readValues(file.find("FightFx"), "scale", scale);
        readValues(file.find("Info"), "fx.scale", scale);
        readValues(file.find("Info"), "localcoord", width);
        loaded.effectSprites[number] = {pathOf("sff").value_or(""), scale * loaded.setup.width / std::max(width, 1.0F)};
        const std::string_view soundKey = keyStart.empty() ? "snd" : "common.snd";
        loaded.effectSprites[number].sounds =
            game.findBeside(finder, definition, textIn(file.find("Files"), soundKey)).value_or("");
    };
    if (game.fightScreen) {
        const IniFile file = readSections(textOf(session, *game.fightScreen), {});
        readValues(file.find("Info"), "localcoord", fightWidth);
        load(*game.fightScreen, file, "F", "fightfx.");
    }
    for (const std::string& definition : definitions) {
        const IniFile file = readSections(textOf(session, definition), {});
        load(definition, file, textIn(file.find("Info"), "prefix"), "");
    }
}

} // namespace kiln::mtl::engine
