#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Runs one state's statements once. `playerIndex` is whose state it is.
Flow runState(Match& match, Entity& entity, const StateCode& state, size_t playerIndex);
/// Applies the Statedef that the entity has been waiting for.
void applyStatedef(Match& match, Entity& entity);

} // namespace kiln::mtl::engine
