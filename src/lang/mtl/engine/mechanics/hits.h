#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// An attack whose boxes have met its victim's. A projectile's attacker is the player who owns it.
struct Hit {
    Entity& attacker;
    Entity& victim;
    const HitDef& hit;
    const Projectile* projectile = nullptr;
};

struct Outcome {
    bool isGuarded = false;
    /// This is false for a reversal and for an attack of type None, which only touch.
    bool hurts = true;
};

/// Works out what a hit does to its attacker and its victim. Returns nothing if it turns out to have no effect.
std::optional<Outcome> land(Match& match, const Hit& contact);

/// A hit's fall, in its victim's units.
Fall fallFor(const Hit& contact);

} // namespace kiln::mtl::engine
