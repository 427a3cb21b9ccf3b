#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Returns the index of the command that a computer player enters without keys in this tick, or -1.
int32_t drawCheat(const Match& match, const Player& player);
/// Returns the keys that a computer player holds now. They name left and right, and not back and forward.
Keys drawComputerKeys(const Match& match, Player& player);

} // namespace kiln::mtl::engine
