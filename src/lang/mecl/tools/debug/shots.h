#pragma once

#include "lang/mecl/sim/field/field.h"

/// Emitters, bullets and lasers, as a debugger's variables.
namespace kiln::mecl {

/// Each setting is a variable such as `et0.ways`.
std::vector<Variable> emittersOf(const Enemy& enemy);
/// Each bullet and laser is one variable, with the name that it has in the table of ticks.
std::vector<Variable> shotsOf(const Field& field);

} // namespace kiln::mecl
