#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::play {

/// Runs one state's statements once. `side` is whose state it is.
Flow runState(Play& play, Entity& entity, const StateCode& state, size_t side);
/// Applies the Statedef that the entity has been waiting for.
void applyStatedef(Play& play, Entity& entity);

} // namespace kiln::mtl::play
