#include "lang/mtl/tools/scenario/loading.h"

#include "lang/main_unit.h"
#include "lang/mtl/assets/definition.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/engine/load/character_loader.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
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

Stage readStage(Session& session, const std::string& path, NameNumbers& texts) {
    const std::optional<SourceId> source = session.loader.load(path);
    if (!source) throw Abandoned{};
    const IniFile file = readSections(session.sources.text(*source), *source);
    const std::vector<const Section*> sections = sectionsOf(file);
    if (!sectionOf(sections, "PlayerInfo"))
        session.fail(say::missingKey, session.sources.wholeFile(path), "a stage", "[PlayerInfo]");
    Stage stage(sections);
    const Section* info = sectionOf(sections, "Info");
    size_t index = 0;
    for (const std::string_view key : {"author", "displayname", "name"}) {
        const Entry* entry = info ? info->find(key) : nullptr;
        stage.nameKeys[index++] = static_cast<uint32_t>(texts.numberOf(entry ? unquoted(entry->value) : ""));
    }
    return stage;
}

void checkCommands(Session& session, const Commands& commands) {
    for (const RunOptions::Input& input : session.options.run.inputs)
        if (!commands.findTyped(input.name) && !keyChangeOf(input.name))
            session.report(say::idleInput, {}, input.name, "the character has no such command")
                .suggest(Speller(input.name).offerAll(commands.names));
}

void relateCommands(Setup& setup) {
    for (size_t index = 0; index < playerCount; ++index)
        for (const std::string& name : setup.characters[index]->commands.names)
            setup.sameCommands[index].push_back(setup.characters[1 - index]->commands.find(name).value_or(SIZE_MAX));
}

void loadCharacters(Session& session, Inputs inputs, const std::string& versus, Settings& settings,
                    LoadedMatch& loaded) {
    const auto options = [&](size_t playerIndex) {
        return LoadOptions{loaded.setup.rules, settings.answersFor(playerIndex), loaded.maps, loaded.texts,
                           session.options.run.isDebugged ? &loaded.sites : nullptr};
    };
    const auto add = [&](LoadedCharacter made) {
        loaded.setup.characters[loaded.debug.size()] = std::move(made.character);
        loaded.debug.push_back(std::move(made.debug));
        loaded.definitions.push_back(std::move(made.definition));
    };
    LoadedCharacter first = loadCharacter(session, inputs, options(0));
    if (loaded.setup.skipsIntro || !session.options.run.start.empty())
        loaded.setup.firstState = firstStateOf(session, first);
    add(std::move(first));
    if (versus.empty() || versus == "dummy")
        add(loadDummy(session, options(1)));
    else
        add(loadCharacter(session, std::array{definitionAt(session, versus)}, options(1)));
    relateCommands(loaded.setup);
}

} // namespace

std::shared_ptr<LoadedMatch> loadMatch(Session& session, Inputs inputs, const MatchOptions& options) {
    auto loaded = std::make_shared<LoadedMatch>();
    Setup& setup = loaded->setup;
    setup.rules = session.options.mtl.engine == MtlEngine::mugen ? mugenRules : ikemenRules;
    // One who names no opponent is trying out states, and counts ticks from the first of them.
    const bool isTryingOut = options.versus.empty();
    setup.skipsIntro = isTryingOut;
    loaded->seed = session.options.run.seed;
    loaded->dummy = options.dummy.value_or(MatchOptions::Dummy::stands);
    loaded->detail = options.detail.value_or(isTryingOut ? MatchOptions::Detail::all : MatchOptions::Detail::fight);
    loaded->tracesCommonStates = !isTryingOut;

    Settings settings(session);
    loadCharacters(session, inputs, options.versus, settings, *loaded);
    if (!options.stage.empty()) setup.stage = readStage(session, options.stage, loaded->texts);
    if (const auto source = options.keys.empty() ? std::nullopt : session.loader.load(options.keys))
        loaded->keys = readKeyScript(session, *source);
    checkCommands(session, setup.characters[0]->commands);
    // State 5900 clears the variables in the first tick.
    loaded->presets = settings.takePresets(loaded->debug, setup.skipsIntro ? 0 : 1);

    loaded->usedSettings = settings.usedNames();
    if (session.failed()) throw Abandoned{};
    loaded->sites.sites.haveConditions = true;
    loaded->places = Places(session.sources);
    return loaded;
}

} // namespace kiln::mtl::engine
