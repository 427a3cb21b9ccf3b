#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Returns the HitDef that a new controller begins with. `scale` is the size of the units that its defaults are in.
HitDef blankHitDef(const Match& match, const Entity& entity, float scale);
/// Ends the entity's HitDef or ReversalDef, and forgets whom it has touched. The guard distance stays.
void resetHitDef(const Match& match, Entity& entity);
GetHitVars blankGetHitVars(const Match& match, const Entity& entity);

/// Puts a character into a player's place, in the place of whoever was there.
Entity& addRoot(Match& match, size_t playerIndex, const CharacterCode& character);
/// Returns null if the player has no room.
Entity* addHelper(Match& match, const Entity& parent);
void removeHelper(const Match& match, Entity& helper);
/// Clears all that a root does not keep from one round to the next.
void resetForRound(const Match& match, Entity& root);
/// Removes a player's projectiles, explods and helpers. Helpers with `preserve` stay, unless `all` is set.
void removeCreations(const Match& match, Player& player, bool all = false);

} // namespace kiln::mtl::engine
