#include "lang/mecl/games/games.h"

#include "lang/mecl/games/variables.h"
#include "support/names.h"
#include "support/searching.h"

#include <bit>

namespace kiln::mecl {
namespace {

namespace shapes {

#include "lang/mecl/games/shape_numbers.inc"

} // namespace shapes

constexpr Game games[] = {
    {"th10", 10, 10, "ENHL", 0xF0, shapes::ofTh10, 0},
    {"th11", 11, 10, "ENHL", 0xF0, shapes::ofTh11, 0},
    {"th12", 12, 12, "ENHL", 0xF0, shapes::ofTh12, 0},
    {"th125", 125, 12, "ENHL", 0xF0, shapes::ofTh12, 0},
    {"th128", 128, 12, "ENHL", 0xF0, shapes::ofTh12, 0},
    {"th13", 13, 13, "ENHLXO", 0xC0, shapes::ofTh13, 0},
    {"th14", 14, 13, "ENHLXO", 0xC0, shapes::ofTh14, 43},
    {"th143", 143, 13, "ENHLXO", 0xC0, shapes::ofTh14, 43},
    {"th15", 15, 13, "ENHLXO", 0xC0, shapes::ofTh15, 44},
    {"th16", 16, 13, "ENHLXO", 0xC0, shapes::ofTh15, 44},
    {"th165", 165, 13, "ENHLXO", 0xC0, shapes::ofTh15, 0},
    {"th17", 17, 13, "ENHLXO", 0xC0, shapes::ofTh15, 0},
    {"th18", 18, 13, "ENHLXO", 0xC0, shapes::ofTh15, 0, mostModeSlots},
    {"th185", 185, 13, "01234567", 0x00, shapes::ofTh15, 0, mostModeSlots},
    {"th19", 19, 19, "01234567", 0x00, shapes::ofTh15, 0, mostModeSlots, Game::ModeNumbers::ofTh19},
    // th20 makes an emitter when it is first used, so 256 is kiln's own bound.
    {"th20", 20, 19, "ENHLXO", 0x00, shapes::ofTh15, 0, mostModeSlots, Game::ModeNumbers::ofTh20, 256, -9999994},
};

constexpr size_t positionOf(int version) {
    size_t position = 0;
    while (games[position].version != version) ++position;
    return position;
}

namespace listed {

using enum Meaning;
using enum Signature::Flag;

/// This name means that a game has dropped an opcode of the game before it.
constexpr std::string_view gone = "-";
constexpr Signature nextTable{0, "", ""};

/// A table for all games, one for each game, and the MUA engine's.
constexpr Signature instructions[] = {
    nextTable,
#include "lang/mecl/games/instructions/all.inc"
    nextTable,
#include "lang/mecl/games/instructions/th10.inc"
    nextTable,
#include "lang/mecl/games/instructions/th11.inc"
    nextTable,
#include "lang/mecl/games/instructions/th12.inc"
    nextTable,
#include "lang/mecl/games/instructions/th125.inc"
    nextTable,
#include "lang/mecl/games/instructions/th128.inc"
    nextTable,
#include "lang/mecl/games/instructions/th13.inc"
    nextTable,
#include "lang/mecl/games/instructions/th14.inc"
    nextTable,
#include "lang/mecl/games/instructions/th143.inc"
    nextTable,
#include "lang/mecl/games/instructions/th15.inc"
    nextTable,
#include "lang/mecl/games/instructions/th16.inc"
    nextTable,
#include "lang/mecl/games/instructions/th165.inc"
    nextTable,
#include "lang/mecl/games/instructions/th17.inc"
    nextTable,
#include "lang/mecl/games/instructions/th18.inc"
    nextTable,
#include "lang/mecl/games/instructions/th185.inc"
    nextTable,
#include "lang/mecl/games/instructions/th19.inc"
    nextTable,
#include "lang/mecl/games/instructions/th20.inc"
    nextTable,
#include "lang/mecl/games/instructions/mua.inc"
};

constexpr BulletMode modes[] = {
#include "lang/mecl/games/modes.inc"
};

constexpr NamedValue constants[] = {
#include "lang/mecl/games/constants.inc"
};

constexpr std::string_view shapeNames[] = {
#include "lang/mecl/games/shapes.inc"
};

} // namespace listed

constexpr FixedTable instructionTable(listed::instructions);
constexpr FixedTable modeTable(listed::modes);

template <Game::ModeNumbers numbers>
constexpr auto modesOf = [] {
    auto renumbered = std::to_array(listed::modes);
    for (BulletMode& mode : renumbered)
        mode.flag = modeNumber(numbers, std::countr_zero(static_cast<uint32_t>(mode.flag)));
    return renumbered;
}();
constexpr FixedTable variableTable(game_variables::rows);
constexpr FixedTable constantTable(listed::constants);

/// Positions in `listed::instructions`, or 0.
struct InstructionIndex {
    static constexpr size_t opcodeCount = 2560;

    std::array<uint16_t, opcodeCount> byOpcode{};
    std::array<uint16_t, op::meaningCount> byMeaning{};

    /// Returns where the table ends.
    constexpr size_t addTable(size_t row) {
        const size_t first = ++row;
        for (; row < std::size(listed::instructions) && !listed::instructions[row].name.empty(); ++row) {
            const Signature& signature = listed::instructions[row];
            if (row > first && listed::instructions[row - 1].opcode == signature.opcode) continue;
            uint16_t& own = byOpcode[signature.opcode];
            if (uint16_t& replaced = byMeaning[listed::instructions[own].meaning]; replaced == own) replaced = 0;
            own = signature.name == listed::gone ? 0 : static_cast<uint16_t>(row);
            if (uint16_t& meant = byMeaning[signature.meaning];
                meant == 0 || listed::instructions[meant].opcode > signature.opcode)
                meant = own;
        }
        return row;
    }
};

/// A game that lays its opcodes out anew starts from the common table, and any other from the game before it.
constexpr auto instructionIndexes = [] {
    constexpr int keepsMostOpcodes = 19;
    InstructionIndex common;
    size_t row = common.addTable(0);
    std::array<InstructionIndex, std::size(games)> indexes{};
    for (size_t position = 0; position < indexes.size(); ++position) {
        const Game& game = games[position];
        indexes[position] =
            game.numbering == game.version && game.version != keepsMostOpcodes ? common : indexes[position - 1];
        row = indexes[position].addTable(row);
    }
    indexes[positionOf(15)].addTable(row);
    return indexes;
}();

const InstructionIndex& indexOf(const Game& game) { return instructionIndexes[static_cast<size_t>(&game - games)]; }

bool has(const Game& game, const NamedValue& variable) { return &game >= games + positionOf(variable.since); }

std::optional<NamedValue> shapeIn(std::span<const uint8_t> list, std::string_view name) {
    if (!name.starts_with("ET_")) return std::nullopt;
    const auto row = findIf(list, [&](uint8_t each) { return listed::shapeNames[each] == name; });
    if (row == list.end()) return std::nullopt;
    return NamedValue{listed::shapeNames[*row], static_cast<int32_t>(row - list.begin())};
}

} // namespace

std::span<const Signature> Game::instructions(uint16_t opcode) const {
    const size_t row = opcode < InstructionIndex::opcodeCount ? indexOf(*this).byOpcode[opcode] : 0;
    if (row == 0) return {};
    const bool hasSecondForm =
        row + 1 < std::size(listed::instructions) && listed::instructions[row + 1].opcode == opcode;
    return {listed::instructions + row, hasSecondForm ? 2U : 1U};
}

void Game::addInstructionsNamed(std::string_view wanted, Signatures& found) const {
    instructionTable.forEach(wanted, [&](const Signature& row) {
        for (const Signature& form : instructions(row.opcode))
            if (&form == &row) found.push_back(&row);
    });
}

const Signature* Game::instructionFor(Meaning meaning) const {
    const size_t row = indexOf(*this).byMeaning[meaning];
    return row == 0 ? nullptr : listed::instructions + row;
}

std::vector<Signature> Game::allInstructions() const {
    std::vector<Signature> all;
    for (uint16_t opcode = 0; opcode < InstructionIndex::opcodeCount; ++opcode)
        for (const Signature& form : instructions(opcode)) all.push_back(form);
    return all;
}

std::span<const BulletMode> Game::modes() const {
    if (!instructionFor(op::mode)) return {};
    if (modeNumbers == ModeNumbers::ofTh20) return modesOf<ModeNumbers::ofTh20>;
    return modeNumbers == ModeNumbers::ofTh19 ? modesOf<ModeNumbers::ofTh19> : modesOf<ModeNumbers::ofTh13>;
}

std::span<const BulletMode> Game::modesNamed(std::string_view wanted) const {
    const std::span<const BulletMode> found = modeTable.findAll(wanted);
    if (found.empty() || modes().empty()) return {};
    return modes().subspan(static_cast<size_t>(found.data() - listed::modes), found.size());
}

const NamedValue* Game::variable(int32_t number) const {
    const int64_t index = int64_t{number} - game_variables::rows[0].number;
    const bool isKnown =
        index >= 0 && index < std::ssize(game_variables::rows) && has(*this, game_variables::rows[index]);
    return isKnown ? &game_variables::rows[index] : nullptr;
}

std::optional<NamedValue> Game::value(std::string_view wanted) const {
    if (const NamedValue* known = variableTable.find(wanted))
        return has(*this, *known) ? std::optional(*known) : std::nullopt;
    if (const NamedValue* constant = constantTable.find(wanted)) return *constant;
    return shapeIn(shapes, wanted);
}

std::vector<NamedValue> Game::allValues() const {
    std::vector<NamedValue> all(std::begin(listed::constants), std::end(listed::constants));
    for (const NamedValue& row : game_variables::rows)
        if (has(*this, row)) all.push_back(row);
    for (const std::string_view shapeName : listed::shapeNames)
        if (const std::optional<NamedValue> shape = shapeIn(shapes, shapeName)) all.push_back(*shape);
    return all;
}

std::optional<uint64_t> opcodeInName(std::string_view name) {
    constexpr std::string_view prefix = "ins_";
    return name.starts_with(prefix) ? parseUnsigned(name.substr(prefix.size())) : std::nullopt;
}

std::span<const Game> allGames() { return games; }

const Game& defaultGame() { return games[positionOf(15)]; }

bool Game::isAtLeast(std::string_view other) const { return gameNamed(other) <= this; }

const Game* gameNamed(std::string_view name) {
    for (const Game& game : games)
        if (equalsIgnoringCase(game.name, name) || game.name.substr(2) == name) return &game;
    return nullptr;
}

std::optional<NamedValue> mistakeOfMuaecl2(std::string_view name) {
    if (isOneOf(name, {"DIR", "Var_9910"})) {
        NamedValue mistyped = *variableTable.find(name);
        mistyped.kind = NamedValue::Kind::intVariable;
        return mistyped;
    }
    const std::optional<NamedValue> ofTh14 = shapeIn(shapes::ofTh14, name);
    return ofTh14 && shapes::ofTh14[ofTh14->number] != ofTh14->number ? ofTh14 : std::nullopt;
}

} // namespace kiln::mecl
