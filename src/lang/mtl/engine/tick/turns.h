#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Runs each entity's states and moves it. Helpers that are made on the way come last.
void takeTurns(Match& match);

} // namespace kiln::mtl::engine
