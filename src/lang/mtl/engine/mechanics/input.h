#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Returns whether the entity holds back, or guards as if it did.
bool wantsToGuard(const Match& match, const Entity& entity);
/// The built-in move to the guard's start. True if it was made.
bool startGuard(Match& match, Entity& entity);

} // namespace kiln::mtl::engine
