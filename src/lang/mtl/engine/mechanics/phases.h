#pragma once

#include "lang/mtl/engine/mechanics/match.h"

#include <cmath>

/// The parts of one tick, in their order.
namespace kiln::mtl::play {

/// Before tick 0. A character alone starts in the fight.
void beginMatch(Play& play);

/// 1. The round's phase, and the pauses.
void advanceRound(Play& play);

/// 2. Players turn, and keys are matched with commands.
void readKeys(Play& play);

/// 3. The engine's own moves, and the end of what lasts one tick. A new helper has it when it is made.
void prepareTurn(Play& play, Entity& entity);

/// 4. Each entity's states and movement. Helpers that are made on the way come last.
std::vector<Match::Place> orderOfTurns(const Play& play);
void takeTurn(Play& play, Entity& entity);

/// 5. Destroyed helpers go, binds apply, and projectiles move.
void settleEntities(Play& play);
void moveProjectiles(Play& play);

/// The outermost of those whom the camera follows, and how fast they go. It looks before anyone is pushed.
struct Followed {
    float left = INFINITY;
    float right = -INFINITY;
    float leftSpeed = 0;
    float rightSpeed = 0;
    float highest = INFINITY;
    float lowest = -INFINITY;
};
Followed findFollowed(const Play& play);

/// 6. Projectiles clash, players push, and attacks hit.
void collide(Play& play);

/// 7. Animations advance, and whoever was hit reacts.
void concludeTurns(Play& play);

/// 8. The camera follows, and projectiles and explods age.
void moveCamera(Play& play, const Followed& followed);
void ageEffects(Play& play);

/// 5 to 8.
inline void endTick(Play& play) {
    settleEntities(play);
    moveProjectiles(play);
    const Followed followed = findFollowed(play);
    collide(play);
    concludeTurns(play);
    moveCamera(play, followed);
    ageEffects(play);
    ++play.match.tick;
}

} // namespace kiln::mtl::play
