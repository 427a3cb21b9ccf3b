#pragma once

#include "lang/tpt2/sim/state.h"

namespace kiln::tpt2 {

/// Starts a frame, or carries out one action, by the game's rules.
World::Progress takeStep(const Program& program, GameState& state, const StepContext& context);
Value evaluateFor(const Program& program, GameState& state, const StepContext& context, Instance& instance,
                  const Node& node);

} // namespace kiln::tpt2
