#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// The state before tick 0.
MatchState startMatch(const Setup& setup, uint32_t seed, Observer& observer);

/// Plays one tick. The next state depends on nothing but the setup, the state and the input. A match that is over stays
/// as it is.
void tick(const Setup& setup, MatchState& state, const TickInput& input, Observer& observer);

} // namespace kiln::mtl::engine
