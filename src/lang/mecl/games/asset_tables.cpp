#include "lang/mecl/games/asset_tables.h"

#include "lang/mecl/format/msg_file.h"
#include "lang/mecl/format/std_file.h"
#include "support/searching.h"

namespace kiln::mecl {
namespace {

namespace assets {

using enum AssetInstruction::Role;

constexpr AssetInstruction dialogueOfTh10[] = {
#include "lang/mecl/games/instructions/msg10.inc"
};
constexpr AssetInstruction dialogue[] = {
#include "lang/mecl/games/instructions/msg.inc"
};
constexpr AssetInstruction ending[] = {
#include "lang/mecl/games/instructions/ending.inc"
};
constexpr AssetInstruction background[] = {
#include "lang/mecl/games/instructions/std.inc"
};
constexpr AssetInstruction oldAnimation[] = {
#include "lang/mecl/games/instructions/anm4.inc"
};
constexpr AssetInstruction animation[] = {
#include "lang/mecl/games/instructions/anm8.inc"
};

constexpr AssetVariable variables[] = {
    {"I0", 10000, false},          {"I1", 10001, false},        {"I2", 10002, false},
    {"I3", 10003, false},          {"F0", 10004, true},         {"F1", 10005, true},
    {"F2", 10006, true},           {"F3", 10007, true},         {"I4", 10008, false},
    {"I5", 10009, false},          {"RANDRAD", 10010, true},    {"RANDF", 10011, true},
    {"RANDF2", 10012, true},       {"POS_X", 10013, true},      {"POS_Y", 10014, true},
    {"POS_Z", 10015, true},        {"RAND", 10022, false},      {"RANDFLIMIT", 10027, true},
    {"RANDRADLIMIT", 10028, true}, {"RANDLIMIT", 10029, false}, {"RANDRADREP", 10030, true},
    {"RANDFREP", 10031, true},     {"RANDF2REP", 10032, true}};

// clang-format off
constexpr DatKeys keysOfTh10{{
    {0x1B, 0x37, 0x40, 0x2800}, {0x51, 0xE9, 0x40, 0x3000}, {0xC1, 0x51, 0x80, 0x3200}, {0x03, 0x19, 0x400, 0x7800},
    {0xAB, 0xCD, 0x200, 0x2800}, {0x12, 0x34, 0x80, 0x3200}, {0x35, 0x97, 0x80, 0x2800}, {0x99, 0x37, 0x400, 0x2000}}};
constexpr DatKeys keysOfTh12{{
    {0x1B, 0x73, 0x40, 0x3800}, {0x51, 0x9E, 0x40, 0x4000}, {0xC1, 0x15, 0x400, 0x2C00}, {0x03, 0x91, 0x80, 0x6400},
    {0xAB, 0xDC, 0x80, 0x6E00}, {0x12, 0x43, 0x200, 0x3C00}, {0x35, 0x79, 0x400, 0x3C00}, {0x99, 0x7D, 0x80, 0x2800}}};
constexpr DatKeys keysOfTh13{{
    {0x1B, 0x73, 0x100, 0x3800}, {0x12, 0x43, 0x200, 0x3E00}, {0x35, 0x79, 0x400, 0x3C00}, {0x03, 0x91, 0x80, 0x6400},
    {0xAB, 0xDC, 0x80, 0x6E00}, {0x51, 0x9E, 0x100, 0x4000}, {0xC1, 0x15, 0x400, 0x2C00}, {0x99, 0x7D, 0x80, 0x4400}}};
// clang-format on
constexpr DatKeys keysOfTh14 = [] {
    DatKeys keys = keysOfTh13;
    keys[4].extent = 0x7000;
    return keys;
}();

} // namespace assets

std::span<const AssetInstruction> rowsOf(InstructionSet::Kind kind, const Game& game) {
    if (kind == InstructionSet::dialogue && !game.isAtLeast("th11")) return assets::dialogueOfTh10;
    constexpr std::span<const AssetInstruction> byKind[] = {assets::dialogue, assets::ending, assets::background,
                                                            assets::oldAnimation, assets::animation};
    return byKind[kind];
}

} // namespace

InstructionSet::InstructionSet(Kind kind, const Game& game) {
    std::map<uint16_t, const AssetInstruction*> latest;
    for (const AssetInstruction& row : rowsOf(kind, game))
        if (row.firstGame.empty() || game.isAtLeast(row.firstGame)) latest[row.opcode] = &row;
    for (const auto& [opcode, row] : latest) byName_.insert(row->name, all.emplace_back(row));
    if (kind == dialogue || kind == ending) {
        // A Latin letter is 8 units wide. The field has 384, and the screen 640.
        lineWidth = kind == dialogue ? 48 : 80;
        echoesFurigana = game.isAtLeast(kind == dialogue ? "th12" : "th20");
        std::tie(headerSize, mostDataSize, highestOpcode) = std::tuple(msgInstructionHeaderSize, UINT8_MAX, UINT8_MAX);
        std::tie(earliestTime, latestTime) = std::pair(0, UINT16_MAX);
        return;
    }
    // The highest size and the highest opcode mark the end of a script.
    headerSize = kind == background ? stdInstructionHeaderSize : anmInstructionHeaderSize;
    mostDataSize = UINT16_MAX - 1 - headerSize;
    highestOpcode = UINT16_MAX - 1;
    earliestTime = kind == background ? INT32_MIN : INT16_MIN;
    latestTime = kind == background ? INT32_MAX : INT16_MAX;
    if (kind != background) variables = assets::variables;
}

const AssetInstruction* InstructionSet::withOpcode(uint16_t opcode) const {
    const auto found =
        std::partition_point(all.begin(), all.end(), [&](const AssetInstruction* row) { return row->opcode < opcode; });
    return found != all.end() && (*found)->opcode == opcode ? *found : nullptr;
}

const AssetInstruction* InstructionSet::named(std::string_view name) const {
    const AssetInstruction* const* found = byName_.find(name);
    return found ? *found : nullptr;
}

const AssetInstruction* InstructionSet::jump() const {
    const auto found = findIf(all, [](const AssetInstruction* row) { return row->role == AssetInstruction::jump; });
    return found == all.end() ? nullptr : *found;
}

std::optional<int32_t> InstructionSet::spriteShownBy(const TimedInstruction& instruction) const {
    const AssetInstruction* row = withOpcode(instruction.opcode);
    if (!row || row->role != AssetInstruction::showSprite || (instruction.variables & 1) != 0 ||
        instruction.data.size() < 4)
        return std::nullopt;
    return loadLittle<int32_t>(instruction.data);
}

AnmLayout anmLayoutOf(const Game& game) {
    return {!game.isAtLeast("th11"), game.isAtLeast("th19") ? size_t{9} : 4, game.isAtLeast("th19")};
}

uint32_t anmVersionOf(const Game& game) {
    if (game.isAtLeast("th13")) return 8;
    return game.isAtLeast("th11") ? 7 : 4;
}

int32_t firstListedAnmOf(const Game& game) { return game.isAtLeast("th13") ? 2 : 1; }

size_t extraMsgHeaderSizeOf(const Game& game, bool isEnding) { return game.name == "th19" && !isEnding ? 80 : 0; }

const DatKeys& datKeysOf(const Game& game) {
    if (game.isAtLeast("th14")) return assets::keysOfTh14;
    if (game.isAtLeast("th13")) return assets::keysOfTh13;
    return game.isAtLeast("th12") ? assets::keysOfTh12 : assets::keysOfTh10;
}

} // namespace kiln::mecl
