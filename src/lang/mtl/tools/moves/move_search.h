#pragma once

#include "lang/mtl/tools/search/rollout.h"

namespace kiln::mtl::engine {

/// A way into a move.
struct Way {
    const MoveEntry* entry;
    const KnownInput* input;
    std::string situation;
    int32_t state;
    /// The move starts in the next tick of this match.
    TrainingMatch before;
    /// The fighter holds this direction during the move.
    Keys stick;
    std::string keyFile;
    /// The state hands over to this other move at once, so it has no figures of its own.
    std::optional<int32_t> fallsBackTo;
};

/// How near the search came to starting an entry's move.
struct NearestMiss {
    /// These tests failed at the best moment. Nothing is here if the controller was never looked at.
    std::optional<TriggerForecast::Obstacles> obstacles;
    /// The input was entered at such a moment, and this controller took it.
    std::optional<TrainingMatch::StateEntry> rival;
};

struct MoveSearchResult {
    /// The index is a move's number.
    std::vector<std::optional<Way>> ways;
    /// The index is an entry's.
    std::vector<NearestMiss> misses;
};

/// Looks for a way into each move: from the usual situations, out of each move that it has found, in the stances that
/// those lead to, and with low life.
MoveSearchResult findWays(const MoveList& list, const TrainingMatch& atRest);

} // namespace kiln::mtl::engine
