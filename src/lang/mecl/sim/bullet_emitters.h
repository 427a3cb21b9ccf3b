#pragma once

#include "lang/mecl/sim/geometry.h"

#include <array>
#include <map>
#include <memory>
#include <optional>

namespace kiln::mecl {

/// One step of what a bullet does after it is shot.
struct Mode {
    int32_t flag = 0;
    /// It starts without waiting for the modes before it to end.
    bool simultaneous = false;
    std::array<int32_t, 4> integers{};
    std::array<float, 4> reals{};
};

using Modes = std::array<Mode, 18>;

/// How a shot fans out.
struct Volley {
    int style = 0;
    int shape = 0;
    int colour = 0;
    int ways = 1;
    int layers = 1;
    float angle = 0;
    float angleStep = 0;
    float speed = 2;
    float lastSpeed = 0;
    /// From the origin, along each bullet's way.
    float distance = 0;
    /// Shared with the bullets in flight, so it is replaced and never changed.
    std::shared_ptr<const Modes> modes;
    size_t firstMode = 0;
};

struct BulletEmitter {
    Volley volley;
    Vector offset;
    /// Stands in for the enemy's position.
    std::optional<Vector> base;
    size_t nextSlot = 0;
};

/// Carries out an instruction that sets up one of an enemy's emitters. False for any other.
bool configureEmitter(std::map<int32_t, BulletEmitter>& emitters, Meaning meaning, Operands given);

} // namespace kiln::mecl
