#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Adds a blank explod to its owner's player, so that its controller's own triggers count it. Returns null if the
/// player has no room.
Explod* newExplod(const Match& match, const Entity& owner);
/// Works out what the explod's `postype` means, as seen from `from`.
void placeExplod(const Match& match, Explod& explod, Entity& from);
/// Starts the explod's animation. Returns false if there is no such animation.
bool startAnimation(const Match& match, Explod& explod);
/// Starts the newest explod of the owner's player, or drops it if its animation is missing.
void startExplod(const Match& match, const Entity& owner);
/// Adds a spark, some dust or the flash of a SuperPause, at an offset from the axis of `from`.
void addEngineEffect(const Match& match, const Entity& owner, Entity& from, AnimId anim, Vector offset,
                     bool movesInPauses);

} // namespace kiln::mtl::engine
