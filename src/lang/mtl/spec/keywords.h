#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace kiln::mtl::engine {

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

    // Ikemen's.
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
std::optional<int32_t> codeOfKeyword(std::string_view type, std::string_view word);

/// The bits of `Attributes`, from text such as `SC, NA, SP`. An attack `hasOneStateType`: the last one named.
std::optional<int32_t> codeOfAttributes(std::string_view text, bool hasOneStateType);

} // namespace kiln::mtl::engine
