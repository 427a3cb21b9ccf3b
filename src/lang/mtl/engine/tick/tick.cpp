#include "lang/mtl/engine/tick/tick.h"

#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/tick/turns.h"

namespace kiln::mtl::engine {

MatchState startMatch(const Setup& setup, uint32_t seed, Observer& observer) {
    MatchState state;
    state.random = RandomGenerator(seed);
    const TickInput none;
    Match match{setup, state, none, observer};
    beginRound(match);
    return state;
}

void tick(const Setup& setup, MatchState& state, const TickInput& input, Observer& observer) {
    Match match{setup, state, input, observer};
    advanceRound(match);
    readKeys(match);
    enterCommands(match);
    match.eachEntity([&](Entity& entity) { prepareTurn(match, entity); });
    takeTurns(match);
    settleEntities(match);
    moveProjectiles(match);
    const FollowedPlayers followed = findFollowed(match);
    collide(match);
    concludeTurns(match);
    moveCamera(match, followed);
    ageEffects(match);
    ++state.tick;
}

} // namespace kiln::mtl::engine
