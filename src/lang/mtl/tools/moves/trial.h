#pragma once

#include "kiln/moves.h"
#include "lang/mtl/tools/search/training_match.h"

namespace kiln::mtl::engine {

/// The moment before a move.
struct MoveStart {
    /// In its next tick, `keys` start the move. After that, the fighter holds `stick`.
    const TrainingMatch& match;
    Keys keys;
    Keys stick;
    /// This is the dummy as it stands at rest.
    const Entity& restingDummy;
    /// An attack in one of these states is another move, with figures of its own.
    const std::set<int32_t>& commandedStates;
};

/// Plays a move for a miss, a hit and a guard, and fills in its figures and remarks.
void measure(const MoveStart& start, Move& move, Caveats& caveats);

} // namespace kiln::mtl::engine
