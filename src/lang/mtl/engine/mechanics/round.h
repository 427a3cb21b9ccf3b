#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Returns the value of RoundState.
RoundPhase phaseOf(const Match& match);
/// Returns whether the round's winner has been counted.
inline bool isDecided(const Match& match) { return match.state.round.countdown < -match.setup.fightScreen.overHitTime; }
/// From when the winner is counted until RoundState 4, nobody loses life.
inline bool isPastDamage(const Match& match) {
    const int32_t elapsed = -match.state.round.countdown;
    return elapsed >= match.setup.fightScreen.overHitTime && elapsed <= match.setup.fightScreen.overWaitTime;
}
/// Returns whether the poses have ended, so that the next round can begin.
bool isRoundOver(const Match& match);
bool isMatchDecided(const Match& match);
/// After too many draws, a draw counts as a win for both.
bool hasUsedUpDraws(const Match& match);
bool isFinalRound(const Match& match);

/// Returns the number of ticks that the fight has lasted.
int32_t timeElapsed(const Match& match);
/// Returns the ticks of slow motion that are left.
int32_t slowTimeLeft(const Match& match);
void placeAtStart(const Match& match, Entity& root);

} // namespace kiln::mtl::engine
