#pragma once

#include "lang/tpt2/sim/state.h"

namespace kiln::tpt2 {

void inspectGame(const Program& program, GameState& state, const StepContext& context,
                 const std::function<void(Inspector&)>& inspection);
/// Tells the context's probe of the action that the instance does next.
void reportAction(const Program& program, GameState& state, const StepContext& context, const Instance& instance,
                  bool isFirst);

} // namespace kiln::tpt2
