#pragma once

#include "lang/tpt2/sim/state.h"

namespace kiln::tpt2 {

/// Makes a world that stands before its first frame. With `outlastsScripts`, the frames go on while nothing runs.
std::unique_ptr<World> worldOf(std::shared_ptr<const Program> program, bool outlastsScripts = false);
/// `world` must be one that `worldOf` made.
const GameState& stateOf(const World& world);

} // namespace kiln::tpt2
