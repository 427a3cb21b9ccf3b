#pragma once

#include "kiln/options.h"
#include "lang/mecl/format/parameters.h"
#include "support/short_list.h"

/// What each game's scripts can say.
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
/// As the parameters of an instruction or a mode: it takes any arguments.
inline constexpr std::string_view anyParameters = "?";
/// The opcode in a name such as `ins_300`, which may be too large. Nothing for any other name.
std::optional<uint64_t> opcodeInName(std::string_view name);

/// In any game.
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
    enum class Shapes { unknown, ofTh14, ofTh15 };

    std::string_view name;
    /// As thecl counts.
    int version;
    /// The version that its opcodes were laid out in. Games that share it read each other's common instructions alike.
    int numbering;
    /// The letter of each bit of an instruction's mask, as far as there are difficulties.
    std::string_view difficulties;
    /// The bits that stand for no difficulty, and that the game's own scripts leave set.
    uint8_t idleBits;
    Shapes shapes;
    /// How many there are, or 0 if that is not known.
    int shapeCount;
    MeclEncoding encoding = MeclEncoding::shiftJis;

    /// An instruction's references to the stack run -1, -2 and so on, and it says how much to pop. Otherwise each is
    /// -1, and pops as it is read.
    bool countsStackReferences() const { return numbering >= 13; }

    /// th20 makes an emitter when it is first used; 256 is kiln's bound.
    int32_t emitterCount() const { return version == 20 ? 256 : 16; }
    /// How many modes an emitter holds.
    int32_t modeSlotCount() const { return version == 18 || version == 185 || numbering >= 19 ? mostModeSlots : 18; }
    /// What its scripts put in the place of a mode's argument that is not used.
    int32_t unusedModeArgument() const { return version == 20 ? -9999994 : -999999; }
    /// What its scripts write for the mode that has this bit in th13.
    constexpr int32_t modeNumber(int bit) const {
        constexpr int homing = 30;
        constexpr int pause = 31;
        if (version == 20 && bit == homing) return pause;
        if (version == 20) return bit == pause ? homing : bit;
        if (version == 19 && bit >= homing) return bit == homing ? 0x40000002 : 0x40000001;
        return static_cast<int32_t>(1U << bit);
    }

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

/// In the order in which they came out.
std::span<const Game> allGames();
/// th15, which MUAECL2 writes for.
const Game& defaultGame();
/// `th15` or `15`. Null if there is none.
const Game* gameNamed(std::string_view name);
/// The names, between spaces.
inline constexpr std::string_view gameNames =
    "th10 th11 th12 th125 th128 th13 th14 th143 th15 th16 th165 th17 th18 th185 th19 th20";

/// By `Difficulty`, between spaces.
inline constexpr std::string_view difficultyNames = "easy normal hard lunatic extra overdrive";

/// The opcodes that the MUA engine adds to th15.
constexpr bool isOfMuaEngine(uint16_t opcode) { return opcode >= 2000 && opcode < 3000; }

/// What MUAECL2's table has under this name, where that is not what th15 has.
std::optional<NamedValue> mistakeOfMuaecl2(std::string_view name);

} // namespace kiln::mecl
