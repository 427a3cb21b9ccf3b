#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Clsn boxes, and where they are on the screen.
struct Boxes {
    std::span<const Box> boxes;
    Vector origin;
    Vector scale;
    float facing = 1;
    /// The boxes turn around their origin by this many degrees.
    float angle = 0;

    /// Returns a box's place on the screen, before it is turned.
    Box placed(const Box& box) const;
    /// Edges that touch count.
    bool touch(const Boxes& other) const;
};

/// One group of an entity's boxes, after Width, Height and OverrideClsn.
class EntityBoxes : public Boxes {
public:
    EntityBoxes(const Entity& entity, ClsnGroup group);
    EntityBoxes(const EntityBoxes&) = delete;
    EntityBoxes& operator=(const EntityBoxes&) = delete;

private:
    Box sizeBox_;
    std::vector<Box> overridden_;
};

Boxes boxesOf(const Projectile& shot, ClsnGroup group, float depthScale = 1);
/// Returns the first size box, unless OverrideClsn has removed all.
std::optional<Box> sizeBoxOf(const Entity& entity);

/// Tests the boxes of two entities, with those of their helpers that have `clsnproxy`.
bool boxesTouch(const Match& match, const Entity& first, ClsnGroup firstGroup, const Entity& second,
                ClsnGroup secondGroup);
bool boxesTouch(const Match& match, const Entity& entity, ClsnGroup entityGroup, const Projectile& shot,
                ClsnGroup shotGroup);

/// The part of the z axis that something takes up, in the screen's units.
struct DepthRange {
    float top;
    float bottom;

    DepthRange(float z, Extent extent, float scale)
        : top((z - extent.front) * scale), bottom((z + extent.back) * scale) {}
};

DepthRange bodyDepthOf(const Entity& entity);
DepthRange attackDepthOf(const Entity& entity);
DepthRange attackDepthOf(const Projectile& shot);
bool depthsMeet(const Match& match, DepthRange first, DepthRange second);
/// Returns how large things are drawn at this depth, which is in the screen's units.
float depthScaleAt(const StageVars& stage, float z);

} // namespace kiln::mtl::engine
