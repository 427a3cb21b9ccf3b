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

/// The flags of AssertSpecial that affect play, as bits.
enum SpecialFlag : uint32_t {
    noStandGuard = 1 << 0,
    noCrouchGuard = 1 << 1,
    noAirGuard = 1 << 2,
    noAutoTurn = 1 << 3,
    noJuggleCheck = 1 << 4,
    noWalk = 1 << 5,
    unguardable = 1 << 6,
    // These are said of the whole match.
    intro = 1 << 7,
    noKO = 1 << 8,

    // Only Ikemen has the flags from here on.
    noBrake = 1 << 9,
    noCrouch = 1 << 10,
    noStand = 1 << 11,
    noJump = 1 << 12,
    noAirJump = 1 << 13,
    noHardcodedKeys = 1 << 14,
    noGetUpFromLieDown = 1 << 15,
    noFastRecoverFromLieDown = 1 << 16,
    noFallCount = 1 << 17,
    noFallDefenceUp = 1 << 18,
    noTurnTarget = 1 << 19,
    noInput = 1 << 20,
    autoGuard = 1 << 21,
    animFreeze = 1 << 22,
    noHitDamage = 1 << 23,
    noGuardDamage = 1 << 24,
    noKOVelocity = 1 << 25,
    sizePushOnly = 1 << 26,
    runFirst = 1 << 27,
    runLast = 1 << 28,
    anyNoGuard = noStandGuard | noCrouchGuard | noAirGuard,
    globalFlags = intro | noKO,
};

enum class PosType : uint8_t { self, opponent, front, back, left, right, none };
enum class BindPoint : uint8_t { foot, middle, head };

/// The number that the engine uses for a word of one of the keyword types. Nothing if the engine cannot read it, and
/// zero for a type that does not affect play.
std::optional<int32_t> codeOfKeyword(ValueType type, std::string_view word);

/// The bits of `Attributes`, from text such as `SC, NA, SP`. An attack `hasOneStateType`: the last one named.
std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStateType);

} // namespace kiln::mtl
