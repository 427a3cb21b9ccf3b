#include "lang/mtl/engine/load/character_loader.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/check.h"
#include "lang/mtl/check/lints.h"
#include "lang/mtl/engine/load/built_in.h"
#include "lang/mtl/engine/load/state_loader.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

void readInfo(const Section* info, NameNumbers& texts, CharacterCode& character) {
    const auto text = [&](std::string_view key) { return textIn(info, key); };
    const auto numberOf = [&](std::string_view name) { return static_cast<uint32_t>(texts.numberOf(name)); };
    character.name = text("name");
    character.nameKey = numberOf(text("name"));
    character.authorKey = numberOf(text("author"));
    character.displayNameKey = numberOf(text(text("displayname").empty() ? "name" : "displayname"));
    const Versions versions(info);
    character.isForIkemen = versions.isForIkemen();
    character.isModern = versions.isModern();
    character.mugenVersion = versions.mugenAsTrigger();
    character.ikemenVersion = versions.ikemen;
    readValues(info, "localcoord", character.width, character.height);
    if (!(character.width >= 1)) character.width = screenWidth;
}

/// Returns the constants that the engine itself reads, by their names.
std::vector<std::pair<std::string_view, float*>> factorsIn(Tuning& tuning) {
    return {{"default.attack.lifetopowermul", &tuning.usual.getPower},
            {"super.attack.lifetopowermul", &tuning.hyper.getPower},
            {"default.gethit.lifetopowermul", &tuning.usual.givePower},
            {"super.gethit.lifetopowermul", &tuning.hyper.givePower},
            {"default.lifetodizzypointsmul", &tuning.usual.dizzyPoints},
            {"super.lifetodizzypointsmul", &tuning.hyper.dizzyPoints},
            {"default.lifetoguardpointsmul", &tuning.usual.guardPoints},
            {"super.lifetoguardpointsmul", &tuning.hyper.guardPoints},
            {"default.lifetoredlifemul", &tuning.usual.redLife},
            {"super.lifetoredlifemul", &tuning.hyper.redLife},
            {"super.targetdefencemul", &tuning.superPauseDefence},
            {"input.fbflipenemydistance", &tuning.flipDistance}};
}

void setNumbered(std::vector<float>& values, int32_t number, float value) {
    const auto index = static_cast<size_t>(number);
    values.resize(std::max(values.size(), index + 1));
    values[index] = value;
}

/// Authors name a state in the comments above it: under a rule of dashes, or between two.
std::string_view titleIn(std::string_view text) {
    constexpr size_t longest = 40;
    // The comments are listed from the bottom up, without their semicolons.
    std::vector<std::string_view> comments;
    for (const std::string_view line : split(text, '\n'))
        if (!line.empty())
            comments.push_back(trim(line.substr(
                skipWhile(line, skipWhile(line, 0, isSpace), [](char c) { return c == ';' || c == '#'; }))));
    std::reverse(comments.begin(), comments.end());
    const auto isRule = [&](size_t index) {
        const std::string_view words = index < comments.size() ? comments[index] : "";
        return words.size() > 2 && !isNamePart(words[0]) && words[1] == words[0];
    };
    std::string_view title;
    for (size_t index = 0; index < comments.size(); ++index) {
        if (isRule(index) && !title.empty() && !isRule(index + 2)) break;
        if (isLetter(charAt(comments[index], 0))) title = comments[index];
    }
    const bool isPlain = allOf(title, [](char c) { return isPrintable(c) && c != '='; });
    return isPlain && title.size() <= longest ? title : "";
}

NamedVariable::Form formOf(const Type& type) {
    if (type.kind == TypeKind::boolean) return NamedVariable::Form::truth;
    return type.kind == TypeKind::flags ? NamedVariable::Form::flags : NamedVariable::Form::number;
}

NamedVariable describe(const Cell& cell, Place place) {
    const Type& type = *cell.type;
    const unsigned actors = cell.owner || cell.actors == 0 ? unsigned{anyone} : cell.actors;
    NamedVariable variable{.name = std::string(cell.name),
                           .type = std::string(type.name),
                           .form = formOf(type),
                           .owner = cell.owner ? cell.owner->number : std::nullopt,
                           .isOfPlayers = (actors & player) != 0,
                           .isOfHelpers = (actors & helper) != 0,
                           .shift = place.shift,
                           .bits = type.bits};
    for (const auto& [name, number] : type.constants) variable.constants.emplace_back(name, number);
    return variable;
}

class CharacterLoader {
public:
    CharacterLoader(Session& session, const LoadOptions& options)
        : session_(session), options_(options), states_(session, code_, options) {}

    LoadedCharacter fromDefinition(const std::string& path) {
        CharacterFiles files = filesOfDefinition(session_, path, DefinitionUse::playing, options_.game);
        const LoweredCharacter own = compileOwn(files);
        const Definition& definition = *files.definition;
        made_.definition = path;
        readInfo(definition.ini.find("Info"), options_.names.texts, code_);
        if (const auto prefix = valuesOf(definition.ini.find("Info"), "fightfx.prefix"); !prefix.empty())
            code_.fightEffects = options_.effectsWithPrefix(unquoted(prefix[0]));
        made_.effects = files.game.effects;
        if (const SourceFile* constants = own.character.fileOf(definition.constants))
            code_.constants = Constants(sectionsOf(constants->ini), code_.width);
        readCommands(files, own.character);
        readAnimations(files);
        readMaps(definition.ini.find("Map"));
        std::deque<LoweredCharacter> games;
        // A game for an older Ikemen still plays, with a warning for each name that has been dropped.
        for (const std::string& each : definition.gameStates)
            games.push_back(compile(gameFiles(session_, files, {&each, 1}), say::formerName.code));
        // A file may call the functions of any other.
        addFunctions(own.character);
        for (const LoweredCharacter& each : games) addFunctions(each.character);
        addOwnStates(files, own);
        // Only the first of the game's files may be the one that `stcommon` names, whose states join no others by
        // right.
        for (const LoweredCharacter& each : games)
            addStates(each, true,
                      files.target.mergesStates || !(definition.hasGamesCommonStates && &each == &games.front()));
        if (definition.lacksCommonStates) addBuiltInCommonStates();
        return finish();
    }

    LoadedCharacter fromFiles(Inputs inputs) {
        CharacterFiles files = looseFiles(session_, inputs);
        const LoweredCharacter own = compileOwn(files);
        std::vector<const Section*> sections;
        for (const SourceFile& file : own.character.files)
            sections.insert(sections.end(), file.otherSections.begin(), file.otherSections.end());
        code_.isModern = true;
        code_.isForIkemen = files.target.isWrittenForIkemen && options_.zssImpliesVersion;
        code_.constants = Constants(sections);
        code_.commands = Commands(sections, readsCommandsAsMugen());
        addOwnStates(files, own);
        addBuiltInCommonStates();
        return finish();
    }

    LoadedCharacter dummy() {
        const IniFile file = readSections(dummyDefinition(), {});
        const std::vector<const Section*> sections = sectionsOf(file);
        readInfo(file.find("Info"), options_.names.texts, code_);
        code_.constants = Constants(sections);
        code_.commands = Commands(sections, readsCommandsAsMugen());
        code_.animations = Animations(dummyAnimations());
        addBuiltInStates("dummy.cns", dummyDefinition(), Dialect::cns);
        addBuiltInCommonStates();
        return finish();
    }

private:
    bool readsCommandsAsMugen() const { return !code_.isForIkemen || options_.setup.rules.readsAllCommandsAsMugen; }

    LoadedCharacter finish() {
        code_.scale = screenWidth / (code_.width / (options_.setup.width / screenWidth));
        code_.recoveryCommand = code_.commands.find("recovery");
        return std::move(made_);
    }

    /// A match reports only what the engine cannot read. The rest is for `kiln check`.
    LoweredCharacter compile(const CharacterFiles& files, std::string_view onlyWarning = say::passedOver.code) {
        const PolicyScope policy(session_.diagnostics);
        policy->onlyWarning = onlyWarning;
        LoweredCharacter lowered = lower(session_, checkCharacter(session_, files));
        if (session_.failed()) throw Abandoned{};
        return lowered;
    }

    /// kiln could play on without the lines that Ikemen refuses, but no player would ever see that match.
    LoweredCharacter compileOwn(CharacterFiles& files) {
        Target& target = files.target;
        target.isThorough = options_.setup.rules.refusesFlawedCharacters && target.isWrittenForIkemen;
        target.toleratesZssErrors = !target.isThorough;
        LoweredCharacter lowered = compile(files);
        if (!target.isThorough) return lowered;
        if (files.definition) checkCommands(session_, files, lowered.character);
        session_.diagnostics.promoteWarnings();
        if (session_.failed()) throw Abandoned{};
        return lowered;
    }

    void readCommands(const CharacterFiles& files, const Character& character) {
        std::deque<IniFile> gamesFiles;
        std::vector<const Section*> sections;
        if (const SourceFile* own = character.fileOf(files.definition->commands)) sections = sectionsOf(own->ini);
        for (const std::string& path : files.game.commands)
            if (const std::optional<SourceId> source = session_.loader.load(path))
                for (const Section& section :
                     gamesFiles.emplace_back(readSections(session_.sources.text(*source), *source)).sections)
                    sections.push_back(&section);
        code_.commands = Commands(sections, readsCommandsAsMugen());
    }

    void readAnimations(const CharacterFiles& files) {
        const Entry* entry = files.definition->files->find("anim");
        if (!entry || entry->value.empty()) return;
        const std::optional<std::string> path = files.find(entry->value);
        if (!path) {
            session_.report(say::fileNotFound, entry->span, entry->value);
            return;
        }
        std::vector<std::string> paths = files.game.animations;
        paths.insert(paths.begin(), *path);
        std::string text;
        for (const std::string& each : paths)
            if (const std::optional<SourceId> source = session_.loader.load(each, entry->span))
                text.append(session_.sources.text(*source)) += '\n';
        code_.animations = Animations(text);
    }

    void readMaps(const Section* section) {
        for (const Entry& entry : section ? section->entries : std::span<const Entry>())
            setNumbered(code_.maps, options_.names.maps.numberOf(keyOf(entry)),
                        narrowToFloat(leadingReal(entry.value)));
    }

    void readNamedConstants(const NameMap<float, LetterCase::ignored>& given) {
        const auto set = [&](std::string_view name, float value) {
            setNumbered(code_.namedConstants, options_.names.constants.numberOf(name), value);
        };
        for (const auto& [name, value] : given) set(name, value);
        Tuning& tuning = code_.tuning;
        for (const auto& [name, factor] : factorsIn(tuning)) {
            if (const float* value = given.find(name)) *factor = *value;
            set(name, *factor);
        }
        for (const auto& [name, flag] : {std::pair("default.legacygamedistancespec", &tuning.hasLegacyGameSize),
                                         {"default.legacyfallyvelyaccel", &tuning.hasLegacyFallSpeeds},
                                         {"input.pauseonhitpause", &tuning.buffersInHitPause}}) {
            if (const float* value = given.find(name)) *flag = *value != 0;
            set(name, *flag ? 1 : 0);
        }
    }

    void addFunctions(const Character& character) {
        for (const auto& [name, function] : character.functions) states_.addFunction(*function);
    }

    /// With `join`, negative states are appended to those that the character has.
    void addStates(const LoweredCharacter& lowered, bool areCommon, bool join = false) {
        const PolicyScope policy(session_.diagnostics);
        policy->toleratesErrors = true;
        Packer packer(session_, lowered.character.types, lowered.allocation);
        addFunctions(lowered.character);
        for (const State& state : lowered.character.states) {
            const bool continues = state.continuesEarlier || (*state.number < 0 && (join || state.script));
            if (code_.findState(*state.number) && !continues) continue;
            const std::string_view name =
                state.name.empty() ? titleIn(session_.sources.text(state.comments)) : state.name;
            if (!name.empty()) made_.debug.stateNames.emplace(*state.number, name);
            if (state.name.empty() && !name.empty()) made_.debug.namedByComments.insert(*state.number);
            states_.add(state, name, areCommon, packer);
        }
    }

    void addOwnStates(const CharacterFiles& files, const LoweredCharacter& own) {
        readNamedConstants(files.namedConstants(session_));
        if (session_.failed()) throw Abandoned{};
        addStates(own, false);
        for (const State& state : own.character.states) made_.ownStates.push_back(*state.number);
        for (const Cell& cell : own.character.cells)
            if (const Place place = own.allocation.placeOf(cell); !cell.isInternal)
                made_.debug.variables[{cell.bank, place.slot}].push_back(describe(cell, place));
        if (!own.character.cells.empty()) made_.debug.numberedSlots = own.allocation.reserved;
    }

    void addBuiltInStates(const std::string& name, std::string_view text, Dialect dialect) {
        CharacterFiles files(session_);
        files.stateFiles.push_back({session_.sources.add(name, std::string(text)), dialect});
        addStates(compile(files), true);
    }
    void addBuiltInCommonStates() { addBuiltInStates("common.mtl", commonStateSource(), Dialect::mtl); }

    Session& session_;
    const LoadOptions& options_;
    LoadedCharacter made_;
    CharacterCode& code_ = *made_.character;
    StateLoader states_;
};

} // namespace

LoadedCharacter loadCharacter(Session& session, Inputs inputs, const LoadOptions& options) {
    CharacterLoader loader(session, options);
    return extensionOf(inputs[0]) == ".def" ? loader.fromDefinition(inputs[0]) : loader.fromFiles(inputs);
}

LoadedCharacter loadDummy(Session& session, LoadOptions options) {
    // A breakpoint on a state is meant for the user's characters.
    options.debug = nullptr;
    return CharacterLoader(session, options).dummy();
}

} // namespace kiln::mtl::engine
