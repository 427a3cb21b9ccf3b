#pragma once

#include "lang/mtl/tools/combos/route.h"

namespace kiln::mtl::engine {

/// The end of a route that repeats an earlier part of it.
struct Loop {
    RoutePtr route;
    /// The loop runs from the start of this earlier move, which is the same as the last.
    const Route* earlier;

    /// Loops of the same states count as one, wherever they begin.
    std::set<int32_t> states() const;
    /// Plays the loop's keys once more. Returns whether they went on with the combo, and began the same move again.
    bool repeat(TrainingMatch& match) const;
    /// Returns whether the loop can be repeated many times, and then comes back to a position that it has been in.
    bool isInfinite(Effort& effort) const;
};

/// Returns the shortest few loops that end the route. There are none unless its last move has come before.
std::vector<Loop> loopsAtEndOf(const RoutePtr& route);

} // namespace kiln::mtl::engine
