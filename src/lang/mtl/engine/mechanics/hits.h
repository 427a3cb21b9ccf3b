#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// An attack whose boxes have met its victim's. A projectile's attacker is the player who owns it.
struct Blow {
    Entity& attacker;
    Entity& victim;
    const HitDefinition& hit;
    const Projectile* projectile = nullptr;
};

struct Outcome {
    bool isGuarded = false;
    /// False for a reversal, and for an attack of type None: they only touch.
    bool hurts = true;
};

/// Works out what a blow does to both. Nothing if it turns out to have no effect.
std::optional<Outcome> land(Play& play, const Blow& blow);

/// A hit's fall, in its victim's units.
Fall fallFor(const Blow& blow);

} // namespace kiln::mtl::play
