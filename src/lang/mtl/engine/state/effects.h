#pragma once

#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

struct ProjectileAnims {
    int32_t number = 0;
    int32_t onHit = -1;
    int32_t onRemove = -1;
    int32_t onCancel = -1;
    Playhead playhead;
};

/// A projectile that passes one of these is removed.
struct ProjectileBounds {
    int32_t edge = 40;
    int32_t stage = 40;
    int32_t highestY = -240;
    int32_t lowestY = 1;
};

struct ProjectileBody {
    float scale = 1;
    Vector boxScale;
    Vector position;
    Vector velocity;
    Vector acceleration;
    Vector velocityFactor{1, 1};
    Vector removeVelocity;
    float facing = 1;
    /// The entity that made the effect faced this way at that time.
    float makerFacing = 1;
};

struct Projectile {
    enum class Status : uint8_t { flying, spent, cancelled };

    int32_t id = 0;
    /// Counts the projectiles that its player has made, from 1.
    int32_t serial = 0;
    HitDef hitDef;
    float attackMultiplier = 1;
    ProjectileBody body;
    ProjectileAnims anim;
    ProjectileBounds bounds;

    int32_t hitsLeft = 1;
    int32_t priority = 1;
    int32_t missTime = 0;
    int32_t missTimeLeft = 0;
    int32_t removeTime = -1;
    bool removesOnHit = true;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    int32_t hitPause = 0;

    bool wasInHitPause = false;
    bool hasTouched = false;
    Status status = Status::flying;
    /// It plays its last animation.
    bool isEnding = false;
    bool isGone = false;

    /// Returns whether NumProj counts this projectile.
    bool counts() const { return !isGone && !isEnding && (status == Status::flying || !removesOnHit); }
};

/// An explod affects play only through NumExplod, so it has no position.
struct Explod {
    int32_t id = 0;
    int32_t owner = noId;
    Playhead playhead;
    int32_t age = 0;
    /// -1 is for ever, and less is until its animation ends.
    int32_t removeTime = -2;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    bool removesOnGetHit = false;
    bool ignoresHitPause = true;

    bool matches(const Entity& entity, int32_t wanted) const {
        return owner == entity.id && (wanted < 0 || id == wanted);
    }
};

} // namespace kiln::mtl::engine
