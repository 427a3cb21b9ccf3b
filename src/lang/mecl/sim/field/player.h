#pragma once

#include "lang/mecl/sim/field/hazard.h"
#include "lang/mecl/sim/rules/rules.h"

namespace kiln::mecl {

/// The player's centre stays between these corners.
inline constexpr Vector playerTopLeft{-184, 32};
inline constexpr Vector playerBottomRight{184, 432};

inline Vector placeOf(const PlayerOptions::Waypoint& point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}

/// The path must have a waypoint.
Vector placeOnPath(std::span<const PlayerOptions::Waypoint> path, int frame);

/// Returns the movement of one frame. Each part of `direction` is -1, 0 or 1.
Vector playerStep(const Rules& rules, Vector direction, bool isFocused);

inline Vector placeAfterStep(Vector place, Vector step) {
    return {std::clamp(place.x + step.x, playerTopLeft.x, playerBottomRight.x),
            std::clamp(place.y + step.y, playerTopLeft.y, playerBottomRight.y)};
}

/// The user's input for one frame.
struct PlayerInput {
    /// The player goes here, and leaves its path for good.
    std::optional<Vector> place;
};

struct Player {
    Vector position;
    Vector velocity;
    /// The waypoints are sorted by frame.
    std::span<const PlayerOptions::Waypoint> path;
    /// The id of the enemy that takes the damage in this frame.
    int32_t target = 0;
    int hits = 0;
    /// The frame from which it can be hit again.
    int safeUntil = 0;
    /// This is the radius of its circle. Its box is as wide as this.
    float hitSize = 0;
    /// Something on the field has depended on its position.
    bool isSeen = false;

    /// Returns the position, to something whose course depends on it.
    Vector sight() {
        isSeen = true;
        return position;
    }
};

} // namespace kiln::mecl
