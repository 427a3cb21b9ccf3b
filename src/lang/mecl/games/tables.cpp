#include "lang/mecl/games/tables.h"

#include "lang/mecl/catalogue.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

using enum NamedValue::Kind;

constexpr std::string_view defaultSubs[] = {"BossItemCard",
                                            "BossItemPhase",
                                            "BossItemPhase2",
                                            "BossItemPhase3",
                                            "DeadAttack1",
                                            "DeadAttack2",
                                            "DeadAttackEt1",
                                            "Ecl_EtBreak",
                                            "Ecl_EtBreak2",
                                            "Ecl_EtBreak2_ni",
                                            "Ecl_EtBreak_ni",
                                            "EffChargePoint",
                                            "EffChargePoint2",
                                            "EffChargePoint3",
                                            "MainBossSpell",
                                            "MainMBossSpell",
                                            "et_ofs_r",
                                            "test",
                                            "test2"};
constexpr FixedTable defaultSubTable(defaultSubs);

struct IniSection {
    std::string_view name;
    IniRow kind;
    size_t leastWords;
    /// A message shows this form of the row.
    std::string_view form;
};

constexpr IniSection iniSections[] = {
    {"ins", IniRow::instruction, 4, "OPCODE NAME POPS PUSHES TYPE..."},
    {"variable", IniRow::variable, 3, "NUMBER NAME TYPE..."},
    {"mode", IniRow::mode, 2, "NUMBER NAME TYPE..."},
    {"const", IniRow::constant, 2, "NAME VALUE"},
};

std::string parameterLetters(std::span<const std::string_view> words) {
    constexpr std::pair<std::string_view, char> kinds[] = {{"int", 'i'},         {"float", 'f'},  {"str", 's'},
                                                           {"str_subname", 'n'}, {"en_str", 'e'}, {"call", '*'}};
    std::string letters;
    for (const std::string_view word : words) {
        const auto* kind = findIf(kinds, [&](const auto& each) { return each.first == word; });
        if (kind == std::end(kinds)) return std::string(anyParameters);
        letters += kind->second;
    }
    return letters;
}

std::vector<std::string> foldersOfIniFiles(const Options& options, const std::string& sourcePath) {
    if (options.mecl.thecl.isDropIn) return {};
    if (options.mecl.readsWorkingFolder) return {""};
    if (options.projectFolder) return {folderOf(sourcePath), *options.projectFolder};
    return {folderOf(sourcePath)};
}

} // namespace

Tables::Tables(Session& session, const std::string& sourcePath) : isForMua(!session.options.mecl.stockEngine) {
    const std::vector<std::string> folders = foldersOfIniFiles(session.options, sourcePath);
    const auto load = [&](std::string_view name) -> std::optional<SourceId> {
        for (const std::string& folder : folders)
            if (const std::string path = joinPath(folder, name); session.files.kind(path) == FileKind::file)
                return session.loader.load(path);
        return std::nullopt;
    };
    if (const auto source = load("ins.ini")) readSections(session, *source);
    if (const auto source = load("default.ini"))
        for (const std::string_view name : wordsOf(session.sources.text(*source))) defaultSubs_.insert(name, true);
    directives = load("include.ini");
    for (const std::string& path : session.options.mecl.maps) map.load(session, path);
    if (const std::string& name = session.options.mecl.game; !name.empty()) {
        if (!gameNamed(name)) session.reportUnknown("game", {}, Speller(name).offerAll(allGames())).abandon();
        choose(*gameNamed(name), true);
    }
}

void Tables::choose(const Game& game, bool isNamed) {
    game_ = &game;
    isGameNamed_ = isNamed;
}

void Tables::readSections(Session& session, SourceId source) {
    const std::string_view text = session.sources.text(source);
    const IniSection* section = std::end(iniSections);
    for (const std::string_view whole : split(text, '\n')) {
        const std::string_view line = trim(whole);
        if (line.starts_with('#'))
            section = findIf(iniSections,
                             [&](const IniSection& each) { return each.name == line.substr(1, line.rfind('#') - 1); });
        if (line.empty() || isOneOf(line[0], "#%") || section == std::end(iniSections)) continue;
        const std::vector<std::string_view> words = wordsOf(line);
        if (words.size() >= section->leastWords && readRow(session, section->kind, words)) continue;
        const auto begin = static_cast<size_t>(line.data() - text.data());
        session.report(say::badTableLine, {source, begin, begin + line.size()}, section->form);
    }
}

bool Tables::readRow(Session& session, IniRow kind, std::span<const std::string_view> words) {
    const std::optional<int64_t> parsed = parseInteger(words[kind == IniRow::constant ? 1 : 0]);
    if (!parsed || (kind == IniRow::instruction && (*parsed < 0 || *parsed > UINT16_MAX))) return false;
    const auto number = static_cast<int32_t>(*parsed);
    if (kind == IniRow::instruction) {
        const Signature row{static_cast<uint16_t>(number), words[1], session.keep(parameterLetters(words.subspan(4)))};
        instructions_[row.name].push_back(row);
        byOpcode_[row.opcode].push_back(row);
    } else if (kind == IniRow::mode)
        modes_[words[1]].push_back({words[1], number, session.keep(parameterLetters(words.subspan(2)))});
    else if (kind == IniRow::constant)
        values_[words[0]] = {words[0], number, fixedValue};
    else
        values_[words[1]] = {words[1], -std::abs(number % 1'000'000), words[2] == "int" ? intVariable : floatVariable,
                             words[1].starts_with("Ran") ? NamedValue::Access::random : NamedValue::Access::writable};
    return true;
}

void Tables::addInstructionsNamed(std::string_view name, Signatures& found) const {
    std::optional<uint64_t> opcode;
    if (const uint16_t* mapped = map.opcodes().find(name)) {
        opcode = *mapped;
    } else {
        if (const auto* own = instructions_.find(name))
            for (const Signature& row : *own) found.push_back(&row);
        const size_t firstOfGame = found.size();
        game_->addInstructionsNamed(name, found);
        for (size_t index = firstOfGame; index < found.size(); ++index)
            if (const Signature* replacement = map.signature(found[index]->opcode)) found[index] = replacement;
        if (firstOfGame == found.size()) opcode = opcodeInName(name);
    }
    if (!opcode || *opcode > UINT16_MAX) return;
    const auto number = static_cast<uint16_t>(*opcode);
    addFormsOf(number, found);
    if (found.empty()) found.push_back(&unchecked_.try_emplace(number, Signature{number, "", "?"}).first->second);
}

void Tables::addFormsOf(uint16_t opcode, Signatures& found) const {
    if (const Signature* mapped = map.signature(opcode)) {
        found.push_back(mapped);
        return;
    }
    if (const auto own = byOpcode_.find(opcode); own != byOpcode_.end())
        for (const Signature& row : own->second) found.push_back(&row);
    for (const Signature& row : game_->instructions(opcode)) found.push_back(&row);
}

std::string_view Tables::nameOf(uint16_t opcode) const {
    if (const std::string_view mapped = map.instructionName(opcode); !mapped.empty()) return mapped;
    if (const auto own = byOpcode_.find(opcode); own != byOpcode_.end()) return own->second[0].name;
    const std::span<const Signature> forms = game_->instructions(opcode);
    return forms.empty() ? "" : forms[0].name;
}

std::optional<std::span<const Parameter>> Tables::parametersOf(const Instruction& instruction, ParameterReader& reader,
                                                               const Signature** used) const {
    Signatures forms;
    addFormsOf(instruction.opcode, forms);
    // Only its bits tell which form of this one is meant.
    const bool wantsFloat = instruction.meaning == op::addressOf && instruction.data.size() == 4 &&
                            std::abs(int64_t{loadLittle<int32_t>(instruction.data)}) > 0x100000;
    if (used) *used = nullptr;
    for (const Signature* form : forms) {
        if ((wantsFloat && form->parameters == "i") || (form->parameters == anyParameters && forms.size() > 1))
            continue;
        const auto parameters = reader.read(instruction, form->parameters);
        if (used) *used = form;
        if (parameters) return parameters;
    }
    return forms.empty() ? reader.read(instruction, "") : std::nullopt;
}

std::span<const BulletMode> Tables::modes(std::string_view name) const {
    const auto* own = modes_.find(name);
    return own ? *own : game_->modesNamed(name);
}

NamedValue Tables::mappedVariable(std::string_view name, int32_t number) const {
    const NamedValue* known = game_->variable(number);
    NamedValue value = known ? *known : NamedValue{name, number, intVariable};
    value.name = name;
    if (const char type = map.variableType(number); type != 0) value.kind = type == 'f' ? floatVariable : intVariable;
    return value;
}

std::optional<NamedValue> Tables::value(std::string_view name) const {
    if (const int32_t* number = map.variables().find(name)) return mappedVariable(name, *number);
    if (const NamedValue* own = values_.find(name)) return *own;
    const std::optional<NamedValue> known = game_->value(name);
    return known && keepsMistakes() ? mistakeOfMuaecl2(name).value_or(*known) : known;
}

std::optional<NamedValue> Tables::variable(int32_t number) const {
    if (const std::string_view name = map.variableName(number); !name.empty()) return mappedVariable(name, number);
    if (const NamedValue* known = game_->variable(number)) return *known;
    for (const auto& entry : values_)
        if (entry.second.kind != fixedValue && entry.second.number == number) return entry.second;
    return std::nullopt;
}

bool Tables::isDefaultSub(std::string_view name) const { return defaultSubs_.find(name) || defaultSubTable.find(name); }

void Tables::offerCallables(Speller& speller) const {
    speller.offerAll(game_->allInstructions()).offerAll(instructions_).offerAll(map.opcodes());
    speller.offerAll(game_->modes()).offerAll(modes_).offerAll(defaultSubs);
}

void Tables::offerValues(Speller& speller) const {
    speller.offerAll(game_->allValues()).offerAll(values_).offerAll(map.variables());
}

std::span<const std::string_view> builtInSubs() { return defaultSubs; }

} // namespace kiln::mecl
