#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Decides who has won the round so far. Returns whether a team is knocked out, or the time is up.
bool judgeRound(const Match& match);
/// Adds the round to the teams' wins.
void countWins(const Match& match);

} // namespace kiln::mtl::engine
