#pragma once

#include "lang/mtl/spec/value_types.h"
#include <cstdint>
#include <optional>
#include <string_view>

/// The values of the keyword types that affect play, as the engine numbers them.
namespace kiln::mtl {

enum class StateType : uint8_t { standing, crouching, airborne, lying, unchanged };
enum class MoveType : uint8_t { idle, attacking, hit, unchanged };
enum class Physics : uint8_t { standing, crouching, airborne, none, unchanged };

constexpr uint32_t bitOf(StateType type) { return 1U << static_cast<int>(type); }

/// Attack attributes, such as `SC, NA, ST`. There is a bit for each state type, and above those a bit for each pair of
/// a strength and a form.
struct Attributes {
    static constexpr uint32_t stateTypeBits = 0xF;
    static constexpr uint32_t normalAttack = 0x10;
    /// Strengths are three bits apart, and forms are neighbours.
    static constexpr uint32_t anyNormal = normalAttack * 0b111;
    static constexpr uint32_t anyHyper = anyNormal << 6;
    static constexpr uint32_t anyAttack = normalAttack * 0b001001001;
    static constexpr uint32_t anyThrow = anyAttack << 1;
    static constexpr uint32_t anyProjectile = anyAttack << 2;

    uint32_t bits = 0;

    uint32_t stateTypes() const { return bits & stateTypeBits; }
    uint32_t kinds() const { return bits & ~stateTypeBits; }
    bool has(uint32_t wanted) const { return (bits & wanted) != 0; }
    bool meets(Attributes other) const { return has(other.stateTypes()) && has(other.kinds()); }
    Attributes withStateType(StateType type) const { return {kinds() | bitOf(type)}; }
};

/// `hitflag` and `guardflag` have a bit for each state type, and these.
enum HitFlag : uint32_t { hitsFalling = 0x10, hitsProjectiles = 0x20, onlyUnhurt = 0x40, onlyHurt = 0x80 };

enum class AnimType : uint8_t { light, medium, hard, back, up, diagonal };
enum class AttackType : uint8_t { none, high, low, trip };
enum class PriorityType : uint8_t { hit, miss, dodge };
enum class AffectTeam : uint8_t { enemies, both, friends };

/// Returns the position of a word among all the words of a keyword type.
constexpr std::optional<int32_t> positionOfKeyword(ValueType type, std::string_view word) {
    int32_t position = 0;
    for (std::string_view list : {keywordsOf(type).mugen, keywordsOf(type).ikemen})
        for (; !list.empty(); ++position) {
            const size_t end = std::min(list.find(' '), list.size());
            if (equalsIgnoringCase(list.substr(0, end), word)) return position;
            list.remove_prefix(std::min(end + 1, list.size()));
        }
    return std::nullopt;
}

/// A flag of AssertSpecial, as the manual spells it. A name that keywords.inc lacks does not compile.
struct SpecialFlag {
    static constexpr size_t count = 128;

    consteval SpecialFlag(const char* name)
        : index(static_cast<size_t>(positionOfKeyword(ValueType::AssertType, name).value())) {}
    constexpr explicit SpecialFlag(size_t position) : index(position) {}

    bool operator==(const SpecialFlag&) const = default;

    size_t index;
};

/// These flags hold for the whole match, and not only for the entity that asserts them.
inline constexpr SpecialFlag globalFlags[] = {
    "GlobalNoKO",     "GlobalNoShadow", "Intro",        "NoBarDisplay",     "NoBG",          "NoFG",
    "NoKOSlow",       "NoKOSnd",        "NoMusic",      "RoundNotOver",     "TimerFreeze",   "CameraFreeze",
    "NoTimeDisplay",  "RoundFreeze",    "RoundNotSkip", "SkipFightDisplay", "SkipKODisplay", "SkipRoundDisplay",
    "SkipWinDisplay",
};

enum class TeamMode : uint8_t { single, simul, turns, tag };
enum class HelperType : uint8_t { normal, player, projectile };
enum class ClsnGroup : uint8_t { none, attack, body, size };
enum class CameraView : uint8_t { fighting, follow, free };
enum class Space : uint8_t { screen, stage, unset };
enum class TransType : uint8_t { add, add1, addAlpha, sub, none, usual };
enum class PosType : uint8_t { self, opponent, front, back, left, right, none };
enum class BindPoint : uint8_t { foot, middle, head };

/// The number that the engine uses for a word of one of the keyword types. Nothing if the engine cannot read it, and
/// zero for a word that it passes over.
std::optional<int32_t> codeOfKeyword(ValueType type, std::string_view word);

/// The bits of `Attributes`, from text such as `SC, NA, SP`. An attack `hasOneStateType`: the last one named.
std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStateType);
/// These give the plain spelling of what the two above have read. A keyword's type must be one that has initials.
std::string_view spellingOfKeyword(ValueType type, int32_t code);
std::string spellingOfAttributes(Attributes attributes);

} // namespace kiln::mtl
