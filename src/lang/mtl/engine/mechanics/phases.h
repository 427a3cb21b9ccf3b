#pragma once

#include "lang/mtl/engine/mechanics/match.h"

#include <cmath>

/// The phases of one tick, in the order in which `tick` runs them.
namespace kiln::mtl::engine {

/// Puts both roots on the stage, before tick 0.
void beginRound(Match& match);

/// 1. The round's phase, and the pauses.
void advanceRound(Match& match);

/// 2. Players turn, and keys are matched with commands.
void readKeys(Match& match);
void enterCommands(Match& match);

/// 3. The engine's own moves, and the end of what lasts one tick. A new helper has it when it is made.
void prepareTurn(Match& match, Entity& entity);

// 4. Each entity takes its turn, which runs its states: see tick/turns.h.

/// 5. Destroyed helpers go, binds apply, and projectiles move.
void settleEntities(Match& match);
void moveProjectiles(Match& match);

/// The outermost of those whom the camera follows, and how fast they go. It looks before anyone is pushed.
struct FollowedPlayers {
    float left = INFINITY;
    float right = -INFINITY;
    float leftSpeed = 0;
    float rightSpeed = 0;
    float highest = INFINITY;
    float lowest = -INFINITY;
};
FollowedPlayers findFollowed(const Match& match);

/// 6. Projectiles clash, players push, and attacks hit.
void collide(Match& match);

/// 7. Animations advance, and whoever was hit reacts.
void concludeTurns(Match& match);

/// 8. The camera follows, and projectiles and explods age.
void moveCamera(Match& match, const FollowedPlayers& followed);
void ageEffects(Match& match);

} // namespace kiln::mtl::engine
