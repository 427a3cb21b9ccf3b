#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// An attack that touches a victim. A projectile's attacker is its owner.
struct Hit {
    Entity& attacker;
    Entity& victim;
    const HitDef& def;
    const Projectile* projectile = nullptr;
};

struct HitResult {
    bool isGuarded = false;
    /// This is false for a reversal and for an attack of type None, which only touch.
    bool hurts = true;
};

/// Works out what a hit does to its attacker and its victim. Returns nothing if it turns out to have no effect.
std::optional<HitResult> landHit(Match& match, const Hit& hit);

inline bool canBeKnockedOut(const Match& match, const Entity& entity) {
    return !match.state.asserts("GlobalNoKO") && !entity.asserts("NoKO");
}

} // namespace kiln::mtl::engine
