#pragma once

#include "lang/mtl/tools/search/rollout.h"

namespace kiln::mtl::engine {

/// A sequence of moves that is a combo so far. It holds its last move, and points to the route before that.
struct Route {
    /// This is null for a starter.
    std::shared_ptr<const Route> previous;
    /// The match is in the tick in which the last move began.
    TrainingMatch match;
    const MoveEntry* entry;
    const KnownInput* input;
    int32_t state;
    /// The fighter held `approach` since the move before, and the input began after this many ticks of that.
    Keys approach;
    size_t delay;
    /// The fighter holds this during the move.
    Keys stick;
    /// This is how the combo ends if no move follows.
    TrainingMatch::Combo outcome = {};
    /// A move that does not hit, such as a run, may still lead to one that does.
    bool hits = false;
    size_t length = 1;
};
using RoutePtr = std::shared_ptr<const Route>;

/// What comes of a move if the fighter presses nothing more.
struct Sequel {
    /// This is the match when the combo is over, or when it is clear that the move has missed.
    TrainingMatch match;
    /// The move hit after this many ticks outside pauses, while the combo went on.
    std::optional<int> startUp = {};
};

/// With `stopsAtHit`, it plays only until the move connects.
Sequel playOut(const TrainingMatch& begun, Keys stick, bool stopsAtHit = false);

/// Returns in how many consecutive ticks the last move's input can be completed so that it still connects.
int windowOf(const Route& route, Effort& effort);

/// Returns a copy that charges its work to `effort`, so that each thread can have its own.
TrainingMatch chargedTo(Effort& effort, TrainingMatch match);

} // namespace kiln::mtl::engine
