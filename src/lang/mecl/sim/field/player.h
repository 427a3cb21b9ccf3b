#pragma once

#include "lang/mecl/sim/math/geometry.h"
#include "lang/mecl/sim/rules/rules.h"

namespace kiln::mecl {

inline Vector placeOf(const PlayerOptions::Waypoint& point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}

/// The user's input for one frame.
struct PlayerInput {
    /// The player goes here, and leaves the path of the options for good.
    std::optional<Vector> place;
};

struct Player {
    Vector position;
    bool followsPath = true;
    /// The id of the enemy that takes the damage in this frame.
    int32_t target = 0;
    int hits = 0;
    /// The frame from which it can be hit again.
    int safeUntil = 0;
    float radius = 0;

    /// Returns the position after one frame of movement. Each part of `direction` is -1, 0 or 1, and at least one is
    /// not 0.
    Vector placeAfterStep(const Rules& rules, Vector direction, bool isFocused) const;
};

} // namespace kiln::mecl
