#include "lang/mtl/sim/character_loader.h"

#include "lang/mtl/assets/definition.h"
#include "lang/mtl/codegen/compiler.h"
#include "lang/mtl/sim/built_in.h"
#include "lang/mtl/sim/character/state_reader.h"
#include "support/paths.h"

namespace kiln::mtl::play {
namespace {

/// `1.0` and `1.1` are versions, and `04,14,2002` is a date.
bool isVersion(const Section* info, std::string_view key, bool (*isWanted)(int32_t major, int32_t minor)) {
    const Entry* entry = info ? info->find(key) : nullptr;
    const std::vector<std::string_view> parts = split(entry ? entry->value : "", '.');
    const auto part = [&](size_t index) { return index < parts.size() ? parseUnsigned(trim(parts[index])) : 0; };
    return part(0) && part(1) && isWanted(static_cast<int32_t>(*part(0)), static_cast<int32_t>(*part(1)));
}

void readInfo(const Section* info, Character& character) {
    const auto text = [&](std::string_view key) {
        const Entry* entry = info ? info->find(key) : nullptr;
        return entry ? unquoted(entry->value) : "";
    };
    character.name = text("name");
    character.nameKey = hashName(text("name"));
    character.authorKey = hashName(text("author"));
    character.isForIkemen =
        isVersion(info, "ikemenversion", [](int32_t major, int32_t minor) { return major != 0 || minor != 0; });
    character.isModern =
        character.isForIkemen || isVersion(info, "mugenversion", [](int32_t major, int32_t) { return major == 1; });
    readValues(info, "localcoord", character.width);
    if (!(character.width >= 1)) character.width = screenWidth;
}

/// Authors name a state in the comments above it, under a rule of dashes.
std::string_view titleAbove(std::string_view text, size_t offset) {
    constexpr size_t longest = 40;
    std::string_view title;
    while (offset > 1) {
        const size_t start = text.rfind('\n', offset - 2) + 1;
        const std::string_view line = trim(text.substr(start, offset - start));
        const std::string_view words = trim(line.substr(skipWhile(line, 0, [](char c) { return c == ';'; })));
        if (!line.starts_with(';') || !(isLetter(charAt(words, 0)) || title.empty())) break;
        if (isLetter(charAt(words, 0))) title = words;
        offset = start;
    }
    const bool isPlain = std::all_of(title.begin(), title.end(), [](char c) { return isPrintable(c) && c != '='; });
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
    CharacterLoader(Session& session, const Circumstances& circumstances)
        : session_(session), isAlone_(circumstances.isAlone), reader_(session, *made_.character, circumstances) {}

    LoadedCharacter fromDefinition(const std::string& path) {
        Program program(session_);
        std::optional<Definition> definition;
        quietlyInMatch([&] { definition = loadDefinition(program, path, DefinitionUse::playing); });
        if (!definition) throw Abandoned{};
        Character& character = *made_.character;
        readInfo(sectionOf(sectionsOf(definition->ini), "Info"), character);
        if (definition->constants)
            character.constants = Constants(sectionsOf(definition->constants->ini), character.width);
        if (definition->commands) character.commands = Commands(sectionsOf(definition->commands->ini));
        readAnimations(program, *definition);
        addOwnStates(program);
        if (program.usesEngineStates)
            addCommonStates(program.finder.find(program.folder, formatted("../../data/{}", definition->commonStates)));
        return std::move(made_);
    }

    LoadedCharacter fromFiles(Inputs inputs) {
        Program program(session_);
        program.folder = folderOf(inputs[0]);
        std::vector<const Section*> sections;
        for (const std::string& path : inputs)
            if (const auto source = session_.loader.load(path)) quietlyInMatch([&] { loadFile(program, *source); });
        for (const SourceFile& file : program.files)
            sections.insert(sections.end(), file.otherSections.begin(), file.otherSections.end());
        made_.character->isModern = true;
        made_.character->constants = Constants(sections);
        made_.character->commands = Commands(sections);
        addOwnStates(program);
        if (!isAlone_) addCommonStates({});
        return std::move(made_);
    }

    LoadedCharacter dummy() {
        const IniFile file = readSections(dummyDefinition(), {});
        const std::vector<const Section*> sections = sectionsOf(file);
        readInfo(sectionOf(sections, "Info"), *made_.character);
        made_.character->constants = Constants(sections);
        made_.character->commands = Commands(sections);
        made_.character->animations = Animations(dummyAnimations());
        addCommonStates({});
        return std::move(made_);
    }

private:
    /// A match reports only what the engine cannot read. The rest is for `kiln check`.
    template <class Work> void quietlyInMatch(const Work& work) {
        const PolicyScope policy(session_.diagnostics);
        policy->dropsWarnings = !isAlone_;
        work();
    }

    void readAnimations(Program& program, const Definition& definition) {
        const Entry* entry = definition.files->find("anim");
        if (!entry || entry->value.empty()) return;
        const std::optional<std::string> path = program.finder.find(program.folder, entry->value);
        if (!path) session_.report(say::fileNotFound.warningIf(isAlone_), entry->span, entry->value);
        if (const std::optional<SourceId> source = path ? session_.loader.load(*path, entry->span) : std::nullopt)
            made_.character->animations = Animations(session_.sources.text(*source));
    }

    void addGenerated(Program& program, const State& state, bool isCommon) {
        const SourceId source = session_.sources.add("<compiled>", writeState(program, state));
        const IniFile file = readSections(session_.sources.text(source), source);
        std::vector<Span> origins{state.head->span};
        for (const Line& line : state.lines)
            if (line.isHeader()) origins.push_back(line.span);
        reader_.add({*state.number, file.sections.data(), std::span(file.sections).subspan(1), isCommon, origins});
    }

    void addStates(Program& program, bool areCommon, bool wereChecked) {
        const PolicyScope policy(session_.diagnostics);
        policy->toleratesErrors = true;
        policy->dropsWarnings = wereChecked;
        for (const State& state : program.states) {
            if (made_.character->findState(*state.number)) continue;
            if (state.isPlain)
                reader_.add({*state.number, state.head, state.body, areCommon});
            else
                addGenerated(program, state, areCommon);
            const Span head = state.head->span;
            const std::string_view name = isAlone_ || !state.name.empty()
                                              ? state.name
                                              : titleAbove(session_.sources.text(head.source), head.begin);
            if (!name.empty()) made_.debug.stateNames.emplace(*state.number, name);
        }
    }

    void addOwnStates(Program& program) {
        const bool isPlain =
            std::all_of(program.states.begin(), program.states.end(), [](const State& state) { return state.isPlain; });
        if (isAlone_ || !isPlain) quietlyInMatch([&] { compileProgram(program); });
        if (session_.failed()) throw Abandoned{};
        addStates(program, false, isAlone_);
        for (const State& state : program.states) made_.ownStates.push_back(*state.number);
        for (const Cell& cell : program.cells)
            if (!cell.isInternal && cell.slot >= 0)
                made_.debug.variables[{cell.bank, cell.slot}].push_back(describe(cell));
        if (!program.cells.empty()) made_.debug.numberedSlots = program.legacySlots;
    }

    /// The game's, or else kiln's own.
    void addCommonStates(const std::optional<std::string>& path) {
        Program program(session_);
        const std::optional<SourceId> source =
            path ? session_.loader.load(*path) : session_.sources.add("common.mtl", std::string(commonStateSource()));
        if (!source) throw Abandoned{};
        {
            const PolicyScope policy(session_.diagnostics);
            policy->dropsWarnings = true;
            if (!loadFile(program, *source).isPlain) compileProgram(program);
        }
        if (session_.failed()) throw Abandoned{};
        addStates(program, true, !path);
    }

    Session& session_;
    bool isAlone_;
    LoadedCharacter made_;
    StateReader reader_;
};

} // namespace

LoadedCharacter loadCharacter(Session& session, Inputs inputs, const Circumstances& circumstances) {
    CharacterLoader loader(session, circumstances);
    return extensionOf(inputs[0]) == ".def" ? loader.fromDefinition(inputs[0]) : loader.fromFiles(inputs);
}

LoadedCharacter loadDummy(Session& session, const Circumstances& circumstances) {
    return CharacterLoader(session, circumstances).dummy();
}

} // namespace kiln::mtl::play
