#pragma once

#include "lang/mtl/engine/mechanics/match.h"
#include "lang/mtl/tools/scenario/loaded.h"

namespace kiln::mtl::play {

/// `statement` is the one that `play.self` has come to, or null between turns.
void inspectMatch(const Loaded& loaded, Play& play, const Statement* statement,
                  const std::function<void(Inspector&)>& look);

} // namespace kiln::mtl::play
