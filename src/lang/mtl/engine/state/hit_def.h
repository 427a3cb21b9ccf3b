#pragma once

#include "lang/mtl/engine/setup/code.h"

namespace kiln::mtl::engine {

inline constexpr int32_t noState = -1;
inline constexpr int32_t noId = -1;
/// ModifyPlayer can take an entity out of both teams.
inline constexpr int32_t noTeam = -1;

struct EnvShake {
    int32_t time = 0;
    float frequency = 0;
    int32_t amplitude = 0;
    std::optional<float> phase = {};
    float multiplier = 0;
    float direction = 0;
};

struct Fall {
    std::optional<AnimType> animType = {};
    std::optional<float> velocityX = {};
    float velocityY = 0;
    std::optional<float> velocityZ;
    bool mayRecover = false;
    int32_t recoverTime = 0;
    int32_t damage = 0;
    bool kills = false;
    EnvShake envShake;
};

/// The parameters that differ between a hit that lands and one that is guarded.
struct HitEffect {
    int32_t damage = 0;
    int32_t redLife = 0;
    /// A hit takes dizzy points, and a guard takes guard points.
    int32_t points = 0;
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
    AnimId spark;
    int32_t soundGroup = -1;
    int32_t soundNumber = 0;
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
    bool downRecover = true;
    /// If this is negative, the victim's `liedown.time` counts.
    int32_t downRecoverTime = -1;
    Vector acceleration;
    bool groundFall = false;
    bool airFall = false;
    bool forceNoFall = false;
    bool forceStand = false;
    bool forceCrouch = false;
    std::optional<float> standFriction;
    std::optional<float> crouchFriction;
};

/// A vector whose axes may each be left open.
using PartialVector = std::array<std::optional<float>, 3>;

/// `mindist`, `maxdist` and `snap` limit the distance that a hit leaves its victim at.
struct Snap {
    PartialVector least;
    PartialVector most;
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
    bool keepsState = false;
    std::optional<int32_t> p1SprPriority;
    int32_t p2SprPriority = 0;
    /// A negative time leaves the entity as it is.
    int32_t p1UnhittableTime = -1;
    int32_t p2UnhittableTime = -1;
    std::optional<float> p1Score;
    std::optional<float> p2Score;
    Vector sparkOffset;
};

/// A ReversalDef or a HitOverride may ask that the attack has some guard flags, or lacks them.
struct GuardFlagFilter {
    std::optional<uint32_t> wanted;
    std::optional<uint32_t> unwanted;

    bool passes(uint32_t flags) const {
        return (!wanted || (*wanted & flags) != 0) && (unwanted.value_or(0) & flags) == 0;
    }
};

/// These decide whom an attack can touch.
struct HitConditions {
    uint32_t hitFlags =
        bitOf(StateType::standing) | bitOf(StateType::crouching) | bitOf(StateType::airborne) | hitsFalling;
    AffectTeam affectTeam = AffectTeam::enemies;
    int32_t team = noTeam;
    int32_t chainId = noId;
    std::array<int32_t, 8> noChainIds{noId, noId, noId, noId, noId, noId, noId, noId};
    int32_t airJuggle = 0;
    ClsnGroup checkedBoxes = ClsnGroup::none;
    ClsnGroup requiredBoxes = ClsnGroup::none;
    Extent depth;
    std::optional<bool> missesOnOverride;
    bool ignoresReversals = false;
    GuardFlagFilter reversedGuardFlags;
};

/// The entity that ran the controller, and the code that it was in.
struct HitSource {
    int32_t entity = noId;
    int32_t playerIndex = -1;
    int32_t projectileId = noId;
    size_t stateOwner = 0;
    Span span;
};

/// The parameters of a HitDef, a ReversalDef or a Projectile.
struct HitDef {
    /// It can still make contact.
    bool isActive = false;
    /// It has done all that it may, so it no longer counts in a trade either.
    bool isSpent = false;
    bool hitOnce = false;
    Attributes attributes;
    Attributes reversalAttributes;
    uint32_t guardFlags = 0;
    int32_t priority = 4;
    PriorityType priorityType = PriorityType::hit;
    int32_t id = 0;
    int32_t numHits = 1;
    /// An enemy within these distances may begin to guard. There is one for each axis.
    std::array<Extent, 3> guardDistance;

    HitConditions conditions;
    HitEffect onHit;
    HitEffect onGuard;
    HitReaction reaction;
    Fall fall;
    Snap snap;
    HitOutcome outcome;
    HitSource source;

    bool attacks() const { return !isSpent && attributes.bits != 0; }
    bool isReversal() const { return !isSpent && reversalAttributes.bits != 0; }
    bool concerns(int32_t team, int32_t ownTeam) const {
        return conditions.affectTeam == AffectTeam::both ||
               (team != ownTeam) == (conditions.affectTeam == AffectTeam::enemies);
    }
    bool concerns(int32_t team) const { return concerns(team, conditions.team); }
    AttackType typeAgainst(StateType victim) const {
        return victim == StateType::airborne ? reaction.airType : reaction.groundType;
    }
};

} // namespace kiln::mtl::engine
