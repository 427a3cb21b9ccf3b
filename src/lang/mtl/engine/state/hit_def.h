#pragma once

#include "lang/mtl/engine/setup/code.h"

namespace kiln::mtl::engine {

inline constexpr int32_t noState = -1;
inline constexpr int32_t noId = -1;
/// A hit that names no `yaccel` has this one, in the screen's units.
inline constexpr float defaultHitYAccel = 0.35F;
inline constexpr float defaultFallYVelocity = -4.5F;

struct Fall {
    std::optional<AnimType> animType;
    std::optional<float> velocityX;
    float velocityY = 0;
    bool mayRecover = false;
    int32_t recoverTime = 0;
    int32_t damage = 0;
    bool kills = false;
    int32_t envShakeTime = 0;
    float envShakeFrequency = 0;
    int32_t envShakeAmplitude = 0;
    float envShakePhase = 0;
};

/// The parameters that differ between a hit that lands and one that is guarded.
struct HitEffect {
    int32_t damage = 0;
    bool kills = true;
    int32_t pauseTime = 0;
    int32_t shakeTime = 0;
    int32_t slideTime = 0;
    int32_t hitTime = 0;
    int32_t getPower = 0;
    int32_t givePower = 0;
    Vector groundVelocity;
    Vector airVelocity;
    float groundCornerPush = 0;
    float airCornerPush = 0;
};

/// The least and greatest distance that a hit leaves its victim at, along one axis.
struct DistanceLimits {
    std::optional<float> least;
    std::optional<float> most;
};

/// The parts of the victim's reaction that are the same for a hit and a guard.
struct HitReaction {
    AnimType groundAnimType = AnimType::light;
    AnimType airAnimType = AnimType::light;
    AttackType groundType = AttackType::high;
    AttackType airType = AttackType::high;
    int32_t airHitTime = 20;
    int32_t downHitTime = 20;
    int32_t guardCtrlTime = 0;
    int32_t airGuardCtrlTime = 0;
    Vector downVelocity;
    float downCornerPush = 0;
    bool downBounce = false;
    float yAccel = 0;
    bool groundFall = false;
    bool airFall = false;
    bool forceNoFall = false;
    bool forceStand = false;
};

/// `mindist`, `maxdist` and `snap` set these limits.
struct Snap {
    DistanceLimits x;
    DistanceLimits y;
    int32_t time = 0;
};

/// The facings and the states that a hit gives its attacker and its victim.
struct HitOutcome {
    int32_t p1Facing = 0;
    int32_t p1GetP2Facing = 0;
    int32_t p2Facing = 0;
    int32_t p1StateNo = noState;
    int32_t p2StateNo = noState;
    bool p2GetP1State = false;
};

/// The entity that ran the controller, the player whose state that was in, and its place there.
struct HitSource {
    int32_t entity = noId;
    size_t stateOwner = 0;
    Span span;
};

/// The parameters of a HitDef, a ReversalDef or a Projectile.
struct HitDef {
    bool isActive = false;
    /// It has done all that it may: it no longer counts in a trade either.
    bool isSpent = false;
    bool hitOnce = false;
    Attributes attributes;
    Attributes reversalAttributes;
    uint32_t hitFlags =
        bitOf(StateType::standing) | bitOf(StateType::crouching) | bitOf(StateType::airborne) | hitsFalling;
    uint32_t guardFlags = 0;
    AffectTeam affectTeam = AffectTeam::enemies;
    int32_t priority = 4;
    PriorityType priorityType = PriorityType::hit;
    int32_t id = 0;
    int32_t chainId = noId;
    std::array<int32_t, 2> noChainIds{noId, noId};
    int32_t numHits = 1;
    int32_t guardDistance = -1;
    int32_t airJuggle = 0;

    HitEffect onHit;
    HitEffect onGuard;
    HitReaction reaction;
    Fall fall;
    Snap snap;
    HitOutcome outcome;
    HitSource source;

    bool attacks() const { return !isSpent && attributes.bits != 0; }
    bool isReversal() const { return !isSpent && reversalAttributes.bits != 0; }
    bool concerns(bool isEnemy) const {
        return affectTeam == AffectTeam::both || isEnemy == (affectTeam == AffectTeam::enemies);
    }
    AttackType typeAgainst(StateType victim) const {
        return victim == StateType::airborne ? reaction.airType : reaction.groundType;
    }
};

} // namespace kiln::mtl::engine
