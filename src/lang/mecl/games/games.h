#pragma once

#include "kiln/options.h"
#include "lang/mecl/format/parameters.h"
#include "support/short_list.h"

/// These tables hold each game's instructions, variables and constants.
namespace kiln::mecl {

struct Signature {
    enum Flag : uint8_t {
        /// It works on an enemy's second movement, which is added to the first.
        relative = 1,
        /// MUAECL2 calls it `ins_N`.
        numbered = 2,
    };

    uint16_t opcode;
    std::string_view name;
    std::string_view parameters;
    Meaning meaning = op::other;
    uint8_t flags = 0;
};

using Signatures = ShortList<const Signature*, 8>;

/// A change that a bullet goes through in flight.
struct BulletMode {
    std::string_view name;
    int32_t flag;
    std::string_view parameters;
};

/// The sub that the game starts a stage in.
inline constexpr std::string_view mainSubName = "main";
/// An instruction or a mode with these parameters takes any arguments.
inline constexpr std::string_view anyParameters = "?";
/// The opcode in a name such as `ins_300`, which may be too large. Nothing for any other name.
std::optional<uint64_t> opcodeInName(std::string_view name);

/// No game's emitters hold more modes.
inline constexpr int32_t mostModeSlots = 24;

struct NamedValue {
    enum class Kind { intVariable, floatVariable, fixedValue };
    enum class Access { writable, readOnly, random };

    std::string_view name;
    int32_t number;
    Kind kind = Kind::fixedValue;
    Access access = Access::writable;
    /// The `version` of the first game that has it.
    int since = 10;

    bool isFloat() const { return kind == Kind::floatVariable; }
    /// Reading it draws a random number.
    bool isRandom() const { return access == Access::random; }
};

struct Game {
    enum class ModeNumbers { ofTh13, ofTh19, ofTh20 };

    std::string_view name;
    /// This is the number that thecl gives the game.
    int version;
    /// The version that its opcodes were laid out in. Games that share it read each other's common instructions alike.
    int numbering;
    /// The letter of each bit of an instruction's mask, as far as there are difficulties.
    std::string_view difficulties;
    /// The bits that stand for no difficulty, and that the game's own scripts leave set.
    uint8_t idleBits;
    /// This maps the number of a bullet shape to its number from th15 on.
    std::span<const uint8_t> shapes;
    /// This is 0 if the number of bullet shapes is not known.
    int shapeCount;
    /// An emitter holds this many modes.
    int32_t modeSlotCount = 18;
    ModeNumbers modeNumbers = ModeNumbers::ofTh13;
    int32_t emitterCount = 16;
    /// The game's scripts pass this value for an argument that a mode does not use.
    int32_t unusedModeArgument = -999999;
    MeclEncoding encoding = MeclEncoding::shiftJis;

    /// An instruction's references to the stack run -1, -2 and so on, and it says how much to pop. Otherwise each is
    /// -1, and pops as it is read.
    bool countsStackReferences() const { return numbering >= 13; }

    /// Returns whether this is the named game, or came out after it.
    bool isAtLeast(std::string_view other) const;

    /// The forms of an opcode, which stand together.
    std::span<const Signature> instructions(uint16_t opcode) const;
    void addInstructionsNamed(std::string_view wanted, Signatures& found) const;
    /// The first with this meaning, or null.
    const Signature* instructionFor(Meaning meaning) const;
    std::vector<Signature> allInstructions() const;
    std::span<const BulletMode> modes() const;
    std::span<const BulletMode> modesNamed(std::string_view wanted) const;
    const NamedValue* variable(int32_t number) const;
    std::optional<NamedValue> value(std::string_view wanted) const;
    std::vector<NamedValue> allValues() const;
};

/// Returns a game's number for the mode that has this bit in th13.
constexpr int32_t modeNumber(Game::ModeNumbers numbers, int bit) {
    constexpr int homing = 30;
    constexpr int pause = 31;
    if (numbers == Game::ModeNumbers::ofTh20 && bit == homing) return pause;
    if (numbers == Game::ModeNumbers::ofTh20) return bit == pause ? homing : bit;
    if (numbers == Game::ModeNumbers::ofTh19 && bit >= homing) return bit == homing ? 0x40000002 : 0x40000001;
    return static_cast<int32_t>(1U << bit);
}

/// The games are in the order of their release.
std::span<const Game> allGames();
/// th15, which MUAECL2 writes for.
const Game& defaultGame();
/// `th15` or `15`. Null if there is none.
const Game* gameNamed(std::string_view name);
/// The names, between spaces.
inline constexpr std::string_view gameNames =
    "th10 th11 th12 th125 th128 th13 th14 th143 th15 th16 th165 th17 th18 th185 th19 th20";

/// The names are in the order of `Difficulty`.
inline constexpr std::string_view difficultyNames = "easy normal hard lunatic extra overdrive";

/// The opcodes that the MUA engine adds to th15.
constexpr bool isOfMuaEngine(uint16_t opcode) { return opcode >= 2000 && opcode < 3000; }

/// Returns the value that MUAECL2's table has under this name, if th15's value differs.
std::optional<NamedValue> mistakeOfMuaecl2(std::string_view name);

} // namespace kiln::mecl
