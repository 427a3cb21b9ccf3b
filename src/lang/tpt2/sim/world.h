#pragma once

#include "lang/tpt2/sim/program.h"
#include "sim/world.h"

namespace kiln::tpt2 {

/// Before its first frame.
std::unique_ptr<World> worldOf(std::shared_ptr<const Program> program);

} // namespace kiln::tpt2
