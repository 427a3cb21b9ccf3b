#pragma once

#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

struct ProjectileAnims {
    AnimId flying;
    AnimId onHit{-1};
    AnimId onRemove{-1};
    AnimId onCancel{-1};
    Playhead playhead;
};

/// A projectile that passes one of these is removed.
struct ProjectileBounds {
    int32_t edge = 0;
    int32_t stage = 0;
    int32_t highestY = 0;
    int32_t lowestY = 0;
    int32_t depth = INT32_MAX;
};

struct ProjectileBody {
    float scale = 1;
    Vector clsnScale{1, 1};
    float clsnAngle = 0;
    Vector position;
    Vector velocity;
    Vector acceleration;
    Vector velocityFactor{1, 1, 1};
    Vector removeVelocity;
    float facing = 1;
    /// The entity that made the projectile faced this way at that time.
    float makerFacing = 1;
};

/// These change only the picture, but ExplodVar and ProjVar can read some of them.
struct EffectAppearance {
    Vector scale{1, 1};
    Vector angles = {};
    int32_t sprPriority = 0;
    int32_t layer = 0;
    Transparency transparency = {};
    bool isUpsideDown = false;
    /// It is drawn below the players' shadows.
    bool isUnder = false;
    /// Otherwise it has the PalFX of its owner.
    bool ownsPalette = false;
    /// This is the element of the latest tick. The playhead has moved on since.
    const Element* shown = nullptr;
};

struct ProjectileTimes {
    int32_t age = 0;
    int32_t missTime = 0;
    int32_t missTimeLeft = 0;
    int32_t removeTime = -1;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    int32_t hitPause = 0;
    bool wasInHitPause = false;
};

struct Projectile {
    enum class Status : uint8_t { flying, spent, cancelled, removed };

    int32_t id = 0;
    /// This counts the projectiles that its player has made, from 1.
    int32_t serial = 0;
    /// The owner is the root, unless a helper has `ownprojectile`.
    int32_t owner = noId;
    HitDef hitDef;
    AttackMultipliers multipliers;
    ProjectileBody body;
    ProjectileAnims anim;
    ProjectileBounds bounds;
    ProjectileTimes times;
    EffectAppearance appearance{.sprPriority = 3};

    int32_t hitsLeft = 1;
    int32_t hitsMax = 1;
    int32_t priority = 1;
    int32_t priorityLeft = 1;
    bool removesOnHit = true;
    bool hasTouched = false;
    Status status = Status::flying;
    /// It plays its last animation.
    bool isEnding = false;

    /// Returns whether NumProj counts this projectile.
    bool isActive() const { return status == Status::flying; }
    Vector screenPosition() const { return body.position * body.scale; }
};

/// An explod is drawn at the sum of `position`, `origin` and `offset`.
struct ExplodBody {
    float scale = 1;
    PosType posType = PosType::self;
    Space space = Space::unset;
    /// This follows the entity that the explod is bound to, and then the explod's velocity.
    Vector position;
    Vector previousPosition;
    Vector nextPosition;
    /// This is the edge of the screen that `postype` names.
    Vector origin;
    /// This is the controller's `pos`.
    Vector offset;
    Vector drawnPosition;
    Vector velocity;
    Vector acceleration;
    Vector friction{1, 1, 1};
    /// The first is the facing of the entity that it was placed by, and the second the controller's `facing`.
    float facing = 1;
    float relativeFacing = 1;

    void placeAt(Vector place) { position = previousPosition = nextPosition = place; }
};

/// An explod may glide to another offset and another element.
struct ExplodInterpolation {
    bool isOn = false;
    int32_t time = 0;
    int32_t timeLeft = 0;
    Vector offset;
    Vector lastOffset;
    int32_t firstElement = -1;
    int32_t lastElement = -1;
};

struct Explod {
    static constexpr int32_t unbound = -2;

    /// The engine's own sparks and dust have no ID, so no controller or trigger finds them.
    int32_t id = noId;
    /// This counts the explods that its player has made, from 1.
    int32_t serial = 0;
    int32_t owner = noId;
    AnimId anim;
    int32_t animOwner = 0;
    Playhead playhead;
    int32_t firstElement = 1;
    int32_t firstElementTime = 0;
    bool freezesAnim = false;
    ExplodBody body;
    EffectAppearance appearance;
    ExplodInterpolation interpolation;
    int32_t age = 0;
    int32_t bindId = unbound;
    int32_t bindTime = 1;
    /// It faces as this entity does.
    int32_t syncId = noId;
    /// -1 is for ever, and less is until its animation ends.
    int32_t removeTime = -2;
    int32_t pauseMoveTime = 0;
    int32_t superMoveTime = 0;
    bool removesOnGetHit = false;
    bool removesOnChangeState = false;
    bool ownerHasChangedState = false;
    bool ignoresHitPause = true;

    bool matches(const Entity& entity, int32_t wanted) const {
        return id >= 0 && owner == entity.id && (wanted < 0 || id == wanted);
    }
};

} // namespace kiln::mtl::engine
