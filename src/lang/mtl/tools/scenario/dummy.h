#pragma once

#include "kiln/options.h"
#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Chooses the keys of the second team, as a training dummy.
class Dummy {
public:
    explicit Dummy(MatchOptions::Dummy chosen = MatchOptions::Dummy::stands) : behaviour(chosen) {}

    MatchOptions::Dummy behaviour;

    /// Returns its input for the next tick, in which the first team's is `attackers`. It may try that tick on a copy of
    /// the state, and `observer` is charged for it.
    PlayerInput nextInput(const Setup& setup, const MatchState& state, const PlayerInput& attackers,
                          Observer& observer);

private:
    /// One who escapes takes the first hit, and defends itself for this many more ticks.
    int32_t alertTime_ = 0;
};

} // namespace kiln::mtl::engine
