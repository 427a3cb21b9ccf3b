#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// Adds velocity and corner push to the position, then applies friction or gravity.
void move(Play& play, Entity& entity);
void followLeader(Play& play, Entity& entity);
/// Its x within the screen's limits, if it stays on the screen.
float keptOnScreen(const Match& match, const Entity& entity);

/// The stage's bounds, and the screen's if it stays on it.
void keepInBounds(const Play& play, Entity& entity);
/// How near the screen's limits it may come, on its left and on its right, in its own units.
std::pair<float, float> edgesOf(const Entity& entity);

} // namespace kiln::mtl::play
