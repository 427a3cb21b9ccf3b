#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

// These find other entities. Each returns null if there is no such entity.
Entity* parentOf(const Match& match, const Entity& entity);
/// Members count from 0 in the order of their player numbers, without the entity's own player.
Entity* partnerOf(const Match& match, const Entity& entity, int32_t index);
Entity* enemyOf(const Match& match, const Entity& entity, int32_t index);
Entity* nearestEnemyOf(const Match& match, Entity& entity, int32_t rank);
/// P2 is the nearest enemy that is still in the round. Enemies in front come before those behind.
Entity* opponentOf(const Match& match, Entity& entity, int32_t rank = 0);

int32_t partnerCount(const Match& match, const Entity& entity);
bool hasOpponentBehind(const Match& match, Entity& entity);

/// Returns the distance along an axis of the screen, in the units of `asker`.
float distanceAlong(const Match& match, Axis axis, const Entity& from, const Entity& to, const Entity& asker);
/// Returns the distance as P2Dist has it, where x counts forwards.
float distanceAhead(const Match& match, Axis axis, const Entity& from, const Entity& to, const Entity& asker);

/// Makes the entity nobody's target.
void escapeAttackers(const Match& match, Entity& entity);
/// Removes a target from the holder's records, and frees it from the holder's bind.
void releaseTarget(Entity& holder, Entity& target);

} // namespace kiln::mtl::engine
