#pragma once

#include "lang/mtl/sim/loaded.h"
#include "sim/world.h"

namespace kiln::mtl::play {

/// Its steps are the start of a tick, each entity's turn, and the rest of the tick. `match` is set to the
/// world's own, for one who draws it.
std::unique_ptr<World> makeWorld(std::shared_ptr<const Loaded> loaded, const Match** match = nullptr);

} // namespace kiln::mtl::play
