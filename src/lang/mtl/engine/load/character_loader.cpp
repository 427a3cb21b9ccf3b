#include "lang/mtl/engine/load/character_loader.h"

#include "diagnostics/kinds.h"
#include "lang/mtl/assets/definition.h"
#include "lang/mtl/check/compiler.h"
#include "lang/mtl/emit/character_folder.h"
#include "lang/mtl/engine/load/built_in.h"
#include "lang/mtl/engine/load/state_reader.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

/// kiln could play on without the lines that Ikemen refuses, but no player would ever see that match.
void refuseAsIkemenDoes(Session& session, const std::string& path) {
    Options options = session.options;
    options.lint = options.checksOnly = true;
    options.mtl.engine.reset();
    options.warnings.errors.clear();
    options.warnings.allAreErrors = false;
    Session check(session.files, options);
    Program program(check);
    try {
        attempt([&] { buildCharacter(program, path, ""); });
    } catch (const Stopped&) {
        // The limit is among its errors.
    }
    check.diagnostics.promoteWarnings();
    for (const Diagnostic& diagnostic : check.result.diagnostics)
        if (isError(diagnostic)) session.diagnostics.adopt(diagnostic);
    if (session.failed()) throw Abandoned{};
}

void readInfo(const Section* info, NameNumbers& texts, CharacterCode& character) {
    const auto text = [&](std::string_view key) {
        const Entry* entry = info ? info->find(key) : nullptr;
        return entry ? unquoted(entry->value) : "";
    };
    const auto numberOf = [&](std::string_view name) { return static_cast<uint32_t>(texts.numberOf(name)); };
    character.name = text("name");
    character.nameKey = numberOf(text("name"));
    character.authorKey = numberOf(text("author"));
    character.displayNameKey = numberOf(text(text("displayname").empty() ? "name" : "displayname"));
    const Versions versions(info);
    character.isForIkemen = versions.isForIkemen();
    character.isModern = versions.isModern();
    character.mugenVersion = versions.isForIkemen() ? 1.1F : versions.mugen;
    character.ikemenVersion = versions.ikemen;
    readValues(info, "localcoord", character.width);
    if (!(character.width >= 1)) character.width = screenWidth;
}

/// The comments just above a place, from the bottom up, without their marks.
std::vector<std::string_view> commentsAbove(std::string_view text, size_t offset) {
    std::vector<std::string_view> comments;
    while (offset > 1) {
        const size_t start = text.rfind('\n', offset - 2) + 1;
        const std::string_view line = trim(text.substr(start, offset - start));
        if (!isOneOf(charAt(line, 0), ";#")) break;
        comments.push_back(trim(line.substr(skipWhile(line, 0, [](char c) { return c == ';' || c == '#'; }))));
        offset = start;
    }
    return comments;
}

/// Authors name a state in the comments above it: under a rule of dashes, or between two.
std::string_view titleAbove(std::string_view text, size_t offset) {
    constexpr size_t longest = 40;
    const std::vector<std::string_view> comments = commentsAbove(text, offset);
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

NamedVariable describe(const Cell& cell) {
    using Form = NamedVariable::Form;
    const Type& type = *cell.type;
    const unsigned actors = cell.owner || cell.actors == 0 ? unsigned{anyone} : cell.actors;
    NamedVariable variable{.name = cell.name,
                           .type = std::string(type.name),
                           .form = type.kind == TypeKind::boolean ? Form::truth
                                   : type.kind == TypeKind::flags ? Form::flags
                                                                  : Form::number,
                           .owner = cell.owner ? cell.owner->number : std::nullopt,
                           .isOfPlayers = (actors & player) != 0,
                           .isOfHelpers = (actors & helper) != 0,
                           .shift = cell.shift,
                           .bits = type.bits};
    for (const auto& [name, number] : type.constants) variable.constants.emplace_back(name, number);
    return variable;
}

class CharacterLoader {
public:
    CharacterLoader(Session& session, const LoadOptions& options)
        : session_(session), maps_(options.maps), texts_(options.texts),
          isIkemen_(options.rules.refusesFlawedCharacters), reader_(session, *made_.character, options) {}

    LoadedCharacter fromDefinition(const std::string& path) {
        Program program(session_);
        std::optional<Definition> definition;
        quietlyInMatch([&] { definition = loadDefinition(program, path, DefinitionUse::playing); });
        if (!definition) throw Abandoned{};
        if (isIkemen_ && program.target.isIkemen && !session_.failed()) refuseAsIkemenDoes(session_, path);
        made_.definition = path;
        CharacterCode& character = *made_.character;
        readInfo(sectionOf(sectionsOf(definition->ini), "Info"), texts_, character);
        if (definition->constants)
            character.constants = Constants(sectionsOf(definition->constants->ini), character.width);
        readCommands(program, *definition);
        readAnimations(program, *definition);
        readMaps(definition->ini.find("Map"));
        std::deque<Program> games = loadGameStates(definition->gameStates, program);
        // A file may call the functions of earlier ones; in later builds, those of any.
        if (program.game.isLaterBuild) {
            addFunctions(program);
            for (const Program& each : games) addFunctions(each);
        }
        addOwnStates(program);
        addGameStates(games, program, definition->hasGamesCommonStates);
        if (program.usesEngineStates && !definition->hasGamesCommonStates) addOwnCommonStates();
        return std::move(made_);
    }

    LoadedCharacter fromFiles(Inputs inputs) {
        Program program(session_);
        std::vector<const Section*> sections;
        quietlyInMatch([&] { loadLooseFiles(program, inputs); });
        for (const SourceFile& file : program.files)
            sections.insert(sections.end(), file.otherSections.begin(), file.otherSections.end());
        made_.character->isModern = true;
        made_.character->isForIkemen = anyOf(inputs, isScript);
        made_.character->constants = Constants(sections);
        made_.character->commands = Commands(sections);
        addOwnStates(program);
        addOwnCommonStates();
        return std::move(made_);
    }

    LoadedCharacter dummy() {
        const IniFile file = readSections(dummyDefinition(), {});
        const std::vector<const Section*> sections = sectionsOf(file);
        readInfo(sectionOf(sections, "Info"), texts_, *made_.character);
        made_.character->constants = Constants(sections);
        made_.character->commands = Commands(sections);
        made_.character->animations = Animations(dummyAnimations());
        addOwnCommonStates();
        return std::move(made_);
    }

private:
    /// A match reports only what the engine cannot read. The rest is for `kiln check`.
    template <class Work> void quietlyInMatch(const Work& work) {
        const PolicyScope policy(session_.diagnostics);
        policy->dropsWarnings = true;
        work();
    }

    void readCommands(const Program& program, const Definition& definition) {
        std::deque<IniFile> gamesFiles;
        std::vector<const Section*> sections;
        if (definition.commands) sections = sectionsOf(definition.commands->ini);
        for (const std::string& path : program.game.commands)
            if (const std::optional<SourceId> source = session_.loader.load(path))
                for (const Section& section :
                     gamesFiles.emplace_back(readSections(session_.sources.text(*source), *source)).sections)
                    sections.push_back(&section);
        made_.character->commands = Commands(sections);
    }

    void readAnimations(Program& program, const Definition& definition) {
        const Entry* entry = definition.files->find("anim");
        if (!entry || entry->value.empty()) return;
        const std::optional<std::string> path = program.findFile(entry->value);
        if (!path) {
            session_.report(say::fileNotFound, entry->span, entry->value);
            return;
        }
        std::vector<std::string> paths = program.game.animations;
        paths.insert(paths.begin(), *path);
        std::string text;
        for (const std::string& each : paths)
            if (const std::optional<SourceId> source = session_.loader.load(each, entry->span))
                text.append(session_.sources.text(*source)) += '\n';
        made_.character->animations = Animations(text);
    }

    void readMaps(const Section* section) {
        std::vector<float>& values = made_.character->maps;
        for (const Entry& entry : section ? section->entries : std::span<const Entry>()) {
            const auto number = static_cast<size_t>(maps_.numberOf(keyOf(entry)));
            values.resize(std::max(values.size(), number + 1));
            values[number] = narrowToFloat(leadingReal(entry.value));
        }
    }

    void addGenerated(Program& program, const State& state, StateText text) {
        const SourceId source = session_.sources.add("<compiled>", writeState(program, state));
        const IniFile file = readSections(session_.sources.text(source), source);
        std::vector<Origin> origins{{state.head}};
        for (const Line& line : state.lines)
            if (line.isHeader())
                origins.push_back({line.origin, line.via});
            else if (session_.options.run.isDebugged)
                origins.back().entries.push_back(line.span);
        text.head = file.sections.data();
        text.body = std::span(file.sections).subspan(1);
        text.origins = origins;
        text.script = nullptr;
        reader_.add(text);
    }

    void addFunctions(const Program& program) {
        for (const auto& [name, function] : program.functions) reader_.addFunction(*function);
    }

    /// Where they `join`, the negative ones go after those that the character has.
    void addStates(Program& program, bool areCommon, bool wereChecked, bool join = false) {
        const PolicyScope policy(session_.diagnostics);
        policy->toleratesErrors = true;
        policy->dropsWarnings = wereChecked;
        addFunctions(program);
        for (const State& state : program.states) {
            const bool continues = state.continuesEarlier || (*state.number < 0 && (join || state.script));
            if (made_.character->findState(*state.number) && !continues) continue;
            const Span head = state.head->span;
            const std::string_view name =
                !state.name.empty() ? state.name : titleAbove(session_.sources.text(head.source), head.begin);
            if (!name.empty()) made_.debug.stateNames.emplace(*state.number, name);
            const StateText text{*state.number, state.head, state.body, areCommon, {}, state.script, continues, name};
            if (state.isPlain)
                reader_.add(text);
            else
                addGenerated(program, state, text);
        }
    }

    void addOwnStates(Program& program) {
        const bool isPlain = allOf(program.states, [](const State& state) { return state.isPlain; });
        if (program.target.isIkemen)
            for (const auto& [name, value] : program.namedConstants())
                made_.character->namedConstants[lowerCased(name)] = value;
        if (!isPlain) quietlyInMatch([&] { compileProgram(program); });
        if (session_.failed()) throw Abandoned{};
        addStates(program, false, false);
        for (const State& state : program.states) made_.ownStates.push_back(*state.number);
        for (const Cell& cell : program.cells)
            if (!cell.isInternal && cell.slot >= 0)
                made_.debug.variables[{cell.bank, cell.slot}].push_back(describe(cell));
        if (!program.cells.empty()) made_.debug.numberedSlots = program.legacySlots;
    }

    std::deque<Program> loadGameStates(std::span<const std::string> paths, const Program& owner) {
        std::deque<Program> programs;
        for (const std::string& path : paths) {
            const std::optional<SourceId> source = session_.loader.load(path);
            if (!source) throw Abandoned{};
            Program& program = programs.emplace_back(session_);
            program.constantFiles = owner.constantFiles;
            loadQuietly(program, *source);
        }
        return programs;
    }

    /// Only the first of the game's files may be the one that `stcommon` names, whose states join no others by right.
    void addGameStates(std::deque<Program>& programs, const Program& owner, bool startsWithNamed) {
        for (Program& program : programs)
            addStates(program, true, false,
                      owner.target.mergesStates || !(startsWithNamed && &program == &programs.front()));
    }

    void addOwnCommonStates() {
        Program program(session_);
        loadQuietly(program, session_.sources.add("common.mtl", std::string(commonStateSource())));
        addStates(program, true, true);
    }

    void loadQuietly(Program& program, SourceId source) {
        const PolicyScope policy(session_.diagnostics);
        policy->dropsWarnings = true;
        if (!loadFile(program, source).isPlain) compileProgram(program);
        if (session_.failed()) throw Abandoned{};
    }

    Session& session_;

    NameNumbers& maps_;
    NameNumbers& texts_;
    bool isIkemen_;
    LoadedCharacter made_;
    StateReader reader_;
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
