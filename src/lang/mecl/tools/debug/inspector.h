#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// Lists the values of an enemy that a debugger shows.
std::vector<Variable> variablesOf(const Enemy& enemy);
/// The counts with which a trace ends.
std::vector<Variable> totalsOf(const Field& field);

void inspectField(Field& field, const StepContext& context, const std::function<void(Inspector&)>& inspection);
/// Tells the debugger's probe, if there is one, of the instruction that the running thread has come to.
void reportNextInstruction(Field& field, const StepContext& context);

} // namespace kiln::mecl
