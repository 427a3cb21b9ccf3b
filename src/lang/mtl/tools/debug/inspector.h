#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded_match.h"

namespace kiln::mtl::engine {

/// `statement` is the one that `match.self` has come to, or null between turns.
void inspectMatch(const LoadedMatch& loaded, Match& match, const StatementCode* statement,
                  const std::function<void(Inspector&)>& inspection);

} // namespace kiln::mtl::engine
