#pragma once

#include "kiln/moves.h"
#include "lang/mtl/tools/moves/training_match.h"

namespace kiln::mtl::engine {

/// Plays a move three times, for a miss, a hit and a guard, and fills in its figures. In the next tick of `before`,
/// `keys` start it.
void measure(const TrainingMatch& before, Keys keys, Move& move);

} // namespace kiln::mtl::engine
