#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// The top left corner of what a camera shows.
Vector cornerOf(const Stage& stage, const Camera& camera);
void placeScreen(Match& match, Vector corner);

} // namespace kiln::mtl::engine
