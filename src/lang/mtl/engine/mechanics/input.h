#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Sends a player to its guard if it holds back near an attack. Returns whether it did.
bool startGuard(Match& match, Entity& entity);
/// Returns whether the engine's own moves, such as walking and jumping, follow the entity's keys.
bool obeysHardcodedKeys(const Match& match, const Entity& entity);
/// `index` is among the commands of the player `owner`.
bool isCommanded(const Match& match, const Entity& entity, size_t owner, size_t index);

} // namespace kiln::mtl::engine
