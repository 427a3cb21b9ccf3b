#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

// These are the phases of one tick, in the order in which `tick` runs them.

/// 1. The round's timeline and the music advance. This runs in each frame.
void advanceRound(Match& match);
void playMusic(Match& match);

/// 2. The pauses advance, players turn, and keys are matched with commands.
void advancePauses(Match& match);
void readKeys(Match& match);

/// 3. The engine's own moves are made, and what lasts one tick ends. A new helper has this when it is made.
void prepareTurn(Match& match, Entity& entity);

// 4. Each entity takes its turn, which runs its states: see tick/turns.h.

/// 5. Destroyed helpers go, binds apply, and projectiles move. This runs in each frame, and returns whom the camera
/// follows, before anyone is pushed.
FollowedPlayers settleEntities(Match& match);
void moveProjectiles(Match& match);

/// 6. Projectiles clash, players push, and attacks hit.
void collide(Match& match);

/// 7. Animations advance, whoever was hit reacts, and projectiles age.
void concludeTurns(Match& match);
void ageProjectiles(Match& match);

/// 8. The camera follows, and the effects are animated. This runs in each frame.
void moveCamera(Match& match, const FollowedPlayers& followed);
void animateProjectiles(Match& match);
void moveExplods(Match& match);

} // namespace kiln::mtl::engine
