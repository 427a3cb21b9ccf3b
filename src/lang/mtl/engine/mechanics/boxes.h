#pragma once

#include "lang/mtl/engine/setup/setup.h"
#include "lang/mtl/engine/state/match_state.h"

namespace kiln::mtl::engine {

/// Clsn boxes, and where they are on the screen.
struct Boxes {
    std::span<const Box> boxes;
    Vector origin;
    Vector scale;
    float facing = 1;

    Box placed(const Box& box) const;
    /// Edges that touch count.
    bool touch(const Boxes& other) const;
};

using BoxKind = std::span<const Box> Element::*;

/// Returns an entity's position and scale as an empty set of boxes.
Boxes placeOf(const Setup& setup, const Entity& entity);
Boxes boxesOf(const Setup& setup, const Entity& entity, BoxKind kind);
Boxes boxesOf(const Projectile& shot, BoxKind kind);

} // namespace kiln::mtl::engine
