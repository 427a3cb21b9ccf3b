#pragma once

#include "lang/mtl/engine/state/hit_def.h"

namespace kiln::mtl::engine {

/// All of a hit's velocities, whichever one applied.
struct HitVelocities {
    Vector ground;
    Vector air;
    Vector down;
    Vector guard;
    Vector airGuard;
    /// A fatal hit adds this.
    Vector knockOut;
};

/// These say which kind of reaction a hit calls for.
struct HitTypes {
    AttackType type = AttackType::none;
    AttackType groundType = AttackType::none;
    AttackType airType = AttackType::none;
    AnimType animType = AnimType::light;
    AnimType groundAnimType = AnimType::light;
    AnimType airAnimType = AnimType::light;
    bool forceStand = false;
    bool forceCrouch = false;
    bool p2GetP1State = false;
    bool keepsState = false;
};

/// The victim's record of the last hit, which the GetHitVar trigger reads. Each hit replaces it.
struct GetHitVars {
    Attributes attributes;
    uint32_t guardFlags = 0;
    int32_t priority = 0;
    HitTypes types;
    int32_t hitShakeTime = 0;
    int32_t hitTime = -1;
    int32_t slideTime = 0;
    int32_t ctrlTime = 0;
    /// x is positive to the right of the screen.
    Vector velocity;
    Vector acceleration;
    HitVelocities velocities;
    std::optional<float> standFriction;
    std::optional<float> crouchFriction;
    Fall fall;
    bool isGuarded = false;
    bool downRecover = false;
    int32_t facing = 0;
    int32_t hitId = noId;
    int32_t attacker = noId;
    int32_t attackerPlayer = -2;
    int32_t attackerTeam = -2;
    int32_t projectileId = noId;
    int32_t redLife = 0;
    float score = 0;
};

/// The costs of this tick's hits. The victim pays them in its next turn.
struct HitCosts {
    int32_t damage = 0;
    int32_t dizzyPoints = 0;
    int32_t guardPoints = 0;
    int32_t power = 0;
    /// These are what the hits would have cost if they had landed, and if they had been guarded.
    int32_t hitDamage = 0;
    int32_t guardDamage = 0;
    int32_t hitPower = 0;
    int32_t guardPower = 0;
};

} // namespace kiln::mtl::engine
