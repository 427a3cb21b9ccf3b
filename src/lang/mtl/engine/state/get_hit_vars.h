#pragma once

#include "lang/mtl/engine/state/hit_def.h"

namespace kiln::mtl::engine {

/// The victim's record of the last hit, which the GetHitVar trigger reads. Each hit replaces it.
struct GetHitVars {
    Attributes attributes;
    AttackType type = AttackType::none;
    AttackType groundType = AttackType::none;
    AttackType airType = AttackType::none;
    AnimType animType = AnimType::light;
    int32_t hitShakeTime = 0;
    int32_t hitTime = -1;
    int32_t slideTime = 0;
    int32_t ctrlTime = 0;
    /// Positive to the right of the screen.
    Vector velocity;
    float yAccel = 0;
    Fall fall;
    bool falls = false;
    int32_t fallCount = 0;
    int32_t hitCount = 0;
    bool isGuarded = false;
    bool isFatal = false;
    bool forceStand = false;
    bool p2GetP1State = false;
    bool downRecover = false;
    int32_t hitId = noId;
    int32_t attacker = 0;
    /// The player in whose state the hit was made.
    std::optional<size_t> stateOwner;
};

} // namespace kiln::mtl::engine
