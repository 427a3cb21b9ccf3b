#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// Moves it, and each enemy that it overlaps, a step apart.
void pushApart(Play& play, Entity& entity);

} // namespace kiln::mtl::play
