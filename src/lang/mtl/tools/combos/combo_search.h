#pragma once

#include "kiln/combos.h"
#include "lang/mtl/tools/combos/loops.h"

namespace kiln::mtl::engine {

struct ComboSearchResult {
    /// This has the most damaging route from each starter.
    std::vector<RoutePtr> best;
    std::vector<Loop> infinites;
    ComboSearchExtent extent;
};

/// Grows routes from each starter, move by move, until the budget is spent. The result does not depend on the workers.
ComboSearchResult searchCombos(const MoveList& list, const TrainingMatch& atRest, const ComboOptions& options,
                               const Workers& workers);

} // namespace kiln::mtl::engine
