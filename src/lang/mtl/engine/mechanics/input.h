#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// Whether it holds back, or guards as if it did.
bool wantsToGuard(const Play& play, const Entity& entity);
/// The built-in move to the guard's start. True if it was made.
bool startGuard(Play& play, Entity& entity);

} // namespace kiln::mtl::play
