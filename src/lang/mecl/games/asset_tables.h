#pragma once

#include "lang/mecl/format/anm_file.h"
#include "lang/mecl/format/dat_file.h"
#include "lang/mecl/games/games.h"
#include "support/names.h"

/// The tables for a game's assets: its dialogue, backgrounds, animations and archive.
namespace kiln::mecl {

struct AssetInstruction {
    /// kiln itself needs to know what these few do.
    enum Role : uint8_t { other, jump, showSprite, scale, flipX, setResolution };

    uint16_t opcode;
    /// One that has no name yet is listed as `ins_N`, for the types of its parameters.
    std::string_view name;
    /// Each letter is a parameter: `i` int, `f` float, `h` 16-bit int, `c` colour, `o` label, `t` the time at that
    /// label, `n` sprite, `N` script, `z` text and `m` encrypted text.
    std::string_view parameters;
    Role role = other;
    std::string_view firstGame = {};
};

struct AssetVariable {
    std::string_view name;
    int32_t number;
    bool isFloat;
};

/// The instructions of one kind of script in one game, and the bounds that its files set.
class InstructionSet {
public:
    enum Kind { dialogue, ending, background, oldAnimation, animation };

    InstructionSet(Kind kind, const Game& game);

    /// These return null if there is none.
    const AssetInstruction* withOpcode(uint16_t opcode) const;
    const AssetInstruction* named(std::string_view name) const;
    const AssetInstruction* jump() const;
    /// Returns the sprite that an instruction shows, if it names one by a constant.
    std::optional<int32_t> spriteShownBy(const TimedInstruction& instruction) const;

    /// They are sorted by opcode.
    std::vector<const AssetInstruction*> all;
    std::span<const AssetVariable> variables;
    size_t headerSize;
    size_t mostDataSize;
    uint16_t highestOpcode;
    int32_t earliestTime;
    int32_t latestTime;
    /// See `paddedText`.
    bool echoesFurigana = false;
    /// A line of text has room for so many Latin letters, or half as many Japanese ones.
    size_t lineWidth = 0;

private:
    NameMap<const AssetInstruction*> byName_;
};

/// An ANM file says by its version which instructions it has, whatever the game.
class AnimationSets {
public:
    explicit AnimationSets(const Game& game)
        : old_(InstructionSet::oldAnimation, game), new_(InstructionSet::animation, game) {}

    const InstructionSet& of(const AnmEntry& entry) const { return entry.header.version < 8 ? old_ : new_; }

private:
    InstructionSet old_;
    InstructionSet new_;
};

AnmLayout anmLayoutOf(const Game& game);
uint32_t anmVersionOf(const Game& game);
/// An enemy script picks an ANM file by a number. This is the number of the first file that it lists, and `bullet.anm`
/// is 0.
int32_t firstListedAnmOf(const Game& game);
size_t extraMsgHeaderSizeOf(const Game& game, bool isEnding);
const DatKeys& datKeysOf(const Game& game);

} // namespace kiln::mecl
