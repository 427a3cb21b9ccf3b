#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Runs one state's statements once. `playerIndex` is whose state it is.
Flow runState(Match& match, Entity& entity, const StateCode& state, size_t playerIndex);
/// Applies a waiting Statedef, and runs the entity's state and each one that it changes to.
void runCurrentState(Match& match, Entity& entity);
/// Runs a state that has just been changed to, if the entity is in the part of its turn that runs its current state.
void runChangedStates(Match& match, Entity& entity);
/// Does the same in the middle of a controller, whose own state then goes on.
void runChangedStatesAndReturn(Match& match, Entity& entity);

} // namespace kiln::mtl::engine
