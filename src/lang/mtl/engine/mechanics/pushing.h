#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Moves it, and each enemy that it overlaps, a step apart.
void pushApart(Match& match, Entity& entity);

} // namespace kiln::mtl::engine
