#include "lang/mtl/tools/scenario/loading.h"

#include "lang/main_unit.h"
#include "lang/mtl/assets/definition.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/load/character_loader.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
#include "lang/mtl/tools/scenario/venue.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

std::string definitionAt(Session& session, const std::string& path) {
    if (session.files.kind(path) != FileKind::folder) return path;
    std::vector<Unit> units;
    for (const std::string& each : charactersIn(session.files, path, session.files.list(path), true))
        units.push_back({.language = "mtl", .input = each, .output = "", .makesFolder = true});
    return mainUnitOf(session, path, units).input;
}

int32_t firstStateOf(Session& session, const LoadedCharacter& loaded) {
    const std::string& name = session.options.run.start;
    const std::vector<int32_t>& own = loaded.ownStates;
    if (name.empty()) {
        // A file of moves has no standing state, and nothing that would start one of them.
        const auto starts = [](int32_t number) { return number == 0 || number == -1 || number == -2; };
        return own.empty() || anyOf(own, starts) ? 0 : own.front();
    }
    Speller speller(name);
    for (const auto& [number, title] : loaded.debug.stateNames) {
        if (equalsIgnoringCase(title, name)) return number;
        speller.offer(title);
    }
    const std::optional<int64_t> number = parseInteger(name);
    if (!number) session.reportUnknown("state", {}, speller).abandon();
    return static_cast<int32_t>(*number);
}

void checkCommands(Session& session, const Commands& commands) {
    for (const RunOptions::Input& input : session.options.run.inputs)
        if (!commands.findTyped(input.name) && !keyChangeOf(input.name))
            session.report(say::idleInput, {}, input.name, "the character has no such command")
                .suggest(Speller(input.name).offerAll(commands.names));
}

void relateCommands(Setup& setup) {
    for (const auto& character : setup.characters)
        for (const auto& other : setup.characters) {
            std::vector<size_t>& same = character->sameCommands.emplace_back();
            for (const std::string& name : character->commands.names)
                same.push_back(other->commands.find(name).value_or(SIZE_MAX));
        }
}

/// Returns the paths of p2 to p8, by their indexes, as far as there are such members.
std::map<size_t, std::string> otherMembersIn(Session& session, const MatchOptions& options) {
    std::map<size_t, std::string> members{{1, options.versus}};
    for (size_t index = teamCount; index < maxPlayers; ++index) {
        const std::string& path = options.partners[index - teamCount];
        if (path.empty()) continue;
        if (options.teams[index % teamCount] == MatchOptions::TeamMode::single)
            session.fail(say::badTeam, {},
                         formatted("p{} is in a team whose mode is single; choose another with --teams", index + 1));
        if (index > teamCount && !members.contains(index - teamCount))
            session.fail(say::badTeam, {}, formatted("there is a p{} but no p{}", index + 1, index + 1 - teamCount));
        members[index] = path;
    }
    return members;
}

void loadCharacters(Session& session, Inputs inputs, const MatchOptions& options, const Game& game, Settings& settings,
                    MatchUse use, LoadedMatch& loaded) {
    Setup& setup = loaded.setup;
    std::vector<std::string> effects = game.effects;
    const auto optionsFor = [&](size_t playerIndex) {
        return LoadOptions{setup,
                           settings.answersFor(playerIndex),
                           loaded.names,
                           session.options.run.isDebugged ? &loaded.sites : nullptr,
                           playerIndex == 0 && loaded.stateChanges ? &*loaded.stateChanges : nullptr,
                           game.folder ? &game : nullptr,
                           use != MatchUse::comparing};
    };
    const auto add = [&](size_t playerIndex, LoadedCharacter made) {
        made.character->index = setup.characters.size();
        setup.teams[playerIndex % teamCount].members.push_back(made.character.get());
        setup.characters.push_back(std::move(made.character));
        loaded.debug.push_back(std::move(made.debug));
        loaded.definitions.push_back(std::move(made.definition));
        for (const std::string& path : made.effects)
            if (!contains(effects, path)) effects.push_back(path);
    };
    const std::map<size_t, std::string> others = otherMembersIn(session, options);
    LoadedCharacter first = loadCharacter(session, inputs, optionsFor(0));
    if (setup.opening == Setup::Opening::inFight || !session.options.run.start.empty())
        setup.firstState = firstStateOf(session, first);
    add(0, std::move(first));
    for (const auto& [index, path] : others)
        add(index, path.empty() || path == "dummy"
                       ? loadDummy(session, optionsFor(index))
                       : loadCharacter(session, std::array{definitionAt(session, path)}, optionsFor(index)));
    relateCommands(setup);
    setup.mapNames = loaded.names.maps.names;
    loadEffects(session, game, effects, loaded);
}

void arrangeTeams(const MatchOptions& options, Setup& setup) {
    constexpr int usualWins = 2;
    size_t largestTagTeam = 1;
    for (size_t index = 0; index < teamCount; ++index) {
        TeamSetup& team = setup.teams[index];
        team.mode = static_cast<TeamMode>(options.teams[index]);
        team.aiLevel = options.aiLevels[index];
        setup.teams[1 - index].winsNeeded = team.mode == TeamMode::turns ? static_cast<int32_t>(team.members.size())
                                                                         : options.rounds.value_or(usualWins);
        setup.roundsEnd = setup.roundsEnd || options.rounds || team.mode == TeamMode::turns;
        if (team.mode == TeamMode::tag) largestTagTeam = std::max(largestTagTeam, team.members.size());
    }
    if (options.time)
        setup.roundTime = nearestInteger(static_cast<double>(largestTagTeam) * *options.time *
                                         std::max(setup.fightScreen.framesPerCount, 1));
}

PlayersDebugData debugDataOf(const LoadedMatch& loaded) {
    PlayersDebugData players{};
    for (size_t team = 0; team < teamCount; ++team)
        for (size_t member = 0; member < loaded.setup.teams[team].playerCount(); ++member)
            players[team + member * teamCount] = &loaded.debug[loaded.setup.teams[team].members[member]->index];
    return players;
}

} // namespace

std::shared_ptr<LoadedMatch> loadMatch(Session& session, Inputs inputs, const MatchOptions& options, MatchUse use) {
    auto loaded = std::make_shared<LoadedMatch>();
    loaded->isShown = use == MatchUse::showing;
    if (use == MatchUse::searching) loaded->stateChanges.emplace();
    Setup& setup = loaded->setup;
    setup.rules = session.options.mtl.engine == MtlEngine::mugen ? mugenRules : ikemenRules;
    if (const auto source = options.keys.empty() ? std::nullopt : session.loader.load(options.keys))
        loaded->keys = readKeyScript(session, *source);
    // One who names no opponent is trying out states, and counts ticks from the first of them.
    const bool isTryingOut = options.versus.empty() && !loaded->keys.playsIntros;
    if (options.skipsIntros) setup.opening = Setup::Opening::skippingIntros;
    if (isTryingOut) setup.opening = Setup::Opening::inFight;
    loaded->seed = session.options.run.seed;
    loaded->dummy = options.dummy.value_or(MatchOptions::Dummy::stands);
    loaded->detail = options.detail.value_or(isTryingOut ? MatchOptions::Detail::all : MatchOptions::Detail::fight);
    loaded->showsCommands = options.showsCommands;
    loaded->namesStatesByComments = session.options.run.places;
    loaded->tracesCommonStates = !isTryingOut;

    Settings settings(session, loaded->keys);
    const Game game = loadVenue(session, inputs[0], options.stage, *loaded);
    loadCharacters(session, inputs, options, game, settings, use, *loaded);
    arrangeTeams(options, setup);
    checkCommands(session, setup.characters[0]->commands);
    // State 5900 clears the variables in the first tick.
    loaded->presets = settings.takePresets(debugDataOf(*loaded), isTryingOut ? 0 : 1);
    std::vector<KeyFileOption> held = loaded->keys.heldVariables;
    for (const auto& [name, value] : options.heldVariables) held.push_back({name, value});
    for (const KeyFileOption& each : held)
        setup.heldVariables.push_back(readHeldVariable(session, each, debugDataOf(*loaded)));
    loaded->usedSettings = settings.usedNames();
    if (session.failed()) throw Abandoned{};
    loaded->sites.sites.haveConditions = true;
    loaded->places = Places(session.sources);
    return loaded;
}

} // namespace kiln::mtl::engine
