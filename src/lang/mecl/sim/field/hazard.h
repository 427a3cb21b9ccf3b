#pragma once

#include "lang/mecl/sim/math/geometry.h"

namespace kiln::mecl {

struct LoadedInstruction;

/// A shape that hits the player in one frame: a bullet, a piece of a laser, or an enemy's body.
struct Hazard {
    Vector centre;
    /// These are a box's half length and half width. A circle has its radius in both.
    Vector half = {};
    /// This is `half`, grown by the player's own size. The player is hit when its centre is within it.
    Vector reach = {};
    /// A box's length lies along this unit vector.
    Vector direction = {1, 0};
    bool isRound = false;
    /// This instruction shot it, or made the enemy.
    const LoadedInstruction* source = nullptr;

    /// Returns how far a player is from being hit. It is negative for one that is well inside.
    float clearanceOf(Vector player) const {
        const Vector way = player - centre;
        if (isRound) return std::sqrt(way.dot(way)) - reach.x;
        const Vector past{std::abs(direction.dot(way)) - reach.x, std::abs(direction.cross(way)) - reach.y};
        return past.x > 0 && past.y > 0 ? std::sqrt(past.dot(past)) : std::max(past.x, past.y);
    }
    /// A box hits on its very edge, and a circle does not.
    bool hits(Vector player) const {
        const Vector way = player - centre;
        if (isRound) return way.dot(way) < reach.x * reach.x;
        return std::abs(direction.dot(way)) <= reach.x && std::abs(direction.cross(way)) <= reach.y;
    }
    /// Returns the half size of an upright box around `reach`.
    Vector extent() const {
        const Vector along{std::abs(direction.x), std::abs(direction.y)};
        return {along.x * reach.x + along.y * reach.y, along.y * reach.x + along.x * reach.y};
    }
};

} // namespace kiln::mecl
