#include "lang/mecl/games/tables.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/format/opcodes.h"
#include "support/paths.h"

namespace kiln::mecl {
namespace {

using enum NamedValue::Kind;

constexpr Signature instructionRows[] = {
#include "lang/mecl/games/instructions.inc"
};
constexpr Signature modeRows[] = {
#include "lang/mecl/games/modes.inc"
};
constexpr NamedValue valueRows[] = {
#include "lang/mecl/games/values.inc"
};
constexpr FixedTable instructionTable(instructionRows);
constexpr FixedTable modeTable(modeRows);
constexpr FixedTable valueTable(valueRows);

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

std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words;
    for (size_t at = skipWhile(line, 0, isSpace); at < line.size();) {
        const size_t end = skipWhile(line, at, [](char c) { return !isSpace(c); });
        words.push_back(line.substr(at, end - at));
        at = skipWhile(line, end, isSpace);
    }
    return words;
}

std::string parameterLetters(std::span<const std::string_view> words) {
    std::string letters;
    for (const std::string_view word : words)
        letters += word == "int"           ? 'i'
                   : word == "float"       ? 'f'
                   : word == "str"         ? 's'
                   : word == "str_subname" ? 'n'
                   : word == "en_str"      ? 'e'
                   : word == "call"        ? '*'
                                           : '?';
    return letters.find('?') == std::string::npos ? letters : "?";
}

} // namespace

Tables::Tables(Session& session) {
    const auto load = [&](std::string_view name) {
        const std::string path = joinPath(session.options.projectFolder, name);
        return session.files.kind(path) == FileKind::file ? session.loader.load(path) : std::nullopt;
    };
    if (const auto source = load("ins.ini")) readSections(session, *source);
    if (const auto source = load("default.ini"))
        for (const std::string_view name : wordsOf(session.sources.text(*source))) defaultSubs_.insert(name, true);
    directives = load("include.ini");
    for (auto& [name, overloads] : instructions_)
        for (const Signature& builtIn : instructionTable.findAll(name)) overloads.push_back(builtIn);
}

void Tables::readSections(Session& session, SourceId source) {
    const std::string_view text = session.sources.text(source);
    std::string_view section;
    for (const std::string_view whole : split(text, '\n')) {
        const std::string_view line = trim(whole);
        if (line.starts_with('#')) section = line.substr(1, line.rfind('#') - 1);
        if (line.empty() || isOneOf(line[0], "#%") || readRow(session, section, wordsOf(line))) continue;
        const auto begin = static_cast<size_t>(line.data() - text.data());
        session.report(say::badTableLine, {source, begin, begin + line.size()},
                       section == "ins"     ? "OPCODE NAME POPS PUSHES TYPE..."
                       : section == "const" ? "NAME VALUE"
                                            : "NUMBER NAME TYPE...");
    }
}

bool Tables::readRow(Session& session, std::string_view section, std::span<const std::string_view> words) {
    if (!isOneOf(section, {"ins", "variable", "mode", "const"})) return true;
    if (words.size() < (section == "ins" ? 4 : section == "variable" ? 3 : 2)) return false;
    const std::optional<int64_t> parsed = parseInteger(words[section == "const" ? 1 : 0]);
    if (!parsed || (section == "ins" && (*parsed < 0 || *parsed > UINT16_MAX))) return false;
    const auto number = static_cast<int32_t>(*parsed);
    if (section == "ins")
        instructions_[words[1]].push_back({words[1], number, session.keep(parameterLetters(words.subspan(4)))});
    else if (section == "mode")
        modes_[words[1]].push_back({words[1], number, session.keep(parameterLetters(words.subspan(2)))});
    else if (section == "const")
        values_[words[0]] = {words[0], number, fixedValue};
    else
        values_[words[1]] = {words[1], -std::abs(number % 1'000'000), words[2] == "int" ? intVariable : floatVariable};
    return true;
}

std::span<const Signature> Tables::instructions(std::string_view name) const {
    const auto* own = instructions_.find(name);
    const std::span<const Signature> named = own ? *own : instructionTable.findAll(name);
    const std::optional<uint64_t> opcode =
        named.empty() && name.starts_with("ins_") ? parseUnsigned(name.substr(4)) : std::nullopt;
    return opcode && *opcode <= UINT16_MAX ? instructions(static_cast<uint16_t>(*opcode)) : named;
}

std::span<const Signature> Tables::instructions(uint16_t opcode) const {
    if (byOpcode_.empty()) {
        for (const auto& entry : instructions_)
            for (const Signature& row : entry.second) byOpcode_[row.number].push_back(row);
        for (const Signature& row : instructionRows) byOpcode_[row.number].push_back(row);
    }
    std::vector<Signature>& known = byOpcode_[opcode];
    if (known.empty()) known.push_back({"", opcode, "?"});
    return known;
}

std::span<const Signature> Tables::modes(std::string_view name) const {
    const auto* own = modes_.find(name);
    return own ? *own : modeTable.findAll(name);
}

const NamedValue* Tables::value(std::string_view name) const {
    const NamedValue* own = values_.find(name);
    return own ? own : valueTable.find(name);
}

const NamedValue* Tables::variable(int32_t number) const {
    // The built-in variables are numbered downwards without gaps.
    if (const int64_t index = int64_t{valueRows[0].number} - number;
        index >= 0 && index < std::ssize(valueRows) && valueRows[index].kind != fixedValue)
        return &valueRows[index];
    for (const auto& entry : values_)
        if (entry.second.kind != fixedValue && entry.second.number == number) return &entry.second;
    return nullptr;
}

bool Tables::isDefaultSub(std::string_view name) const { return defaultSubs_.find(name) || defaultSubTable.find(name); }

void Tables::offerCallables(Speller& speller) const {
    speller.offerAll(instructionRows).offerAll(instructions_).offerAll(modeRows).offerAll(modes_).offerAll(defaultSubs);
}

void Tables::offerValues(Speller& speller) const { speller.offerAll(valueRows).offerAll(values_); }

std::span<const Signature> builtInInstructions() { return instructionRows; }
std::span<const Signature> builtInModes() { return modeRows; }
std::span<const NamedValue> builtInValues() { return valueRows; }
std::span<const std::string_view> builtInSubs() { return defaultSubs; }

std::optional<std::vector<Parameter>> parametersOf(const Tables& tables, const Instruction& instruction,
                                                   const Signature** used) {
    for (const Signature& signature : tables.instructions(instruction.opcode)) {
        // Only its bits tell which form of this one is meant.
        const bool wantsFloat = instruction.opcode == op::addressOf && instruction.data.size() == 4 &&
                                std::abs(int64_t{loadLittle<int32_t>(instruction.data)}) > 0x100000;
        if (wantsFloat && signature.parameters == "i") continue;
        auto parameters = readParameters(instruction, signature.parameters == "?" ? "" : signature.parameters);
        if (used) *used = &signature;
        if (parameters) return parameters;
    }
    return std::nullopt;
}

} // namespace kiln::mecl
