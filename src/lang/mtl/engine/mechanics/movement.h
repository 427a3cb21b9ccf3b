#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Adds velocity and corner push to the position, then applies friction or gravity.
void move(Match& match, Entity& entity);
void followLeader(Match& match, Entity& entity);
/// Its x within the screen's limits, if it stays on the screen.
float keptOnScreen(const MatchState& state, const Entity& entity);

/// The stage's bounds, and the screen's if it stays on it.
void keepInBounds(const Match& match, Entity& entity);
/// Returns how near the entity may come to the screen's left and right limits, in its own units.
std::pair<float, float> edgesOf(const Entity& entity);

} // namespace kiln::mtl::engine
