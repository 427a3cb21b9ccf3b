#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded.h"

namespace kiln::mtl::engine {

/// `statement` is the one that `match.self` has come to, or null between turns.
void inspectMatch(const Loaded& loaded, Match& match, const StatementCode* statement,
                  const std::function<void(Inspector&)>& look);

} // namespace kiln::mtl::engine
