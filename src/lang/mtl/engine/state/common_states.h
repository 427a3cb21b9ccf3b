#pragma once

#include <cstdint>

namespace kiln::mtl::engine {

inline constexpr int32_t standingTurnAnimation = 5;
inline constexpr int32_t crouchingTurnAnimation = 6;

/// The states that the engine itself goes to or looks for.
namespace states {

enum : int32_t {
    stand = 0,
    standToCrouch = 10,
    crouch = 11,
    crouchToStand = 12,
    walk = 20,
    jumpStart = 40,
    airJumpStart = 45,
    jumpDown = 51,
    land = 52,
    run = 100,
    hopBack = 105,
    guardStart = 120,
    standGuard = 130,
    airGuard = 132,
    guardEnd = 140,
    standGuardHit = 150,
    crouchGuardHit = 152,
    airGuardHit = 154,
    airGuardKnockBack = 155,
    lose = 170,
    draw = 175,
    win = 180,
    standHit = 5000,
    crouchHit = 5010,
    airHit = 5020,
    knockedAway = 5030,
    fall = 5050,
    tripped = 5070,
    lyingHit = 5080,
    hitGround = 5100,
    lie = 5110,
    getUp = 5120,
    defeated = 5150,
    initialize = 5900,
};

} // namespace states
} // namespace kiln::mtl::engine
