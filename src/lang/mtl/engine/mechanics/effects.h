#pragma once

#include "lang/mtl/engine/state/match_state.h"

namespace kiln::mtl::engine {

/// A projectile that flies backwards turns round.
void faceForward(Projectile& shot);

} // namespace kiln::mtl::engine
