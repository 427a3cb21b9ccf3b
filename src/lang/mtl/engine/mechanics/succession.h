#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Puts both teams on the stage, before tick 0.
void beginMatch(Match& match);
/// Begins the next round once the poses have ended. A turns team that has lost sends its next member.
void beginNextRound(Match& match);

} // namespace kiln::mtl::engine
