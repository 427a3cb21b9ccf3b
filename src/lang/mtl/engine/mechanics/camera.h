#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// The top left corner of what a camera shows.
Vector cornerOf(const Stage& stage, const Camera& camera);
void placeScreen(Play& play, Vector corner);

} // namespace kiln::mtl::play
