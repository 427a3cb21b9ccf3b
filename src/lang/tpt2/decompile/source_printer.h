#pragma once

#include "lang/tpt2/ir/script.h"

namespace kiln::tpt2 {

/// Source text that compiles to exactly this script or, if `structured`, to one that takes the same steps.
std::string printScript(const Script& script, bool structured = false);
/// The directive, with its line break, that gives a script this name.
std::string nameDirective(std::string_view name);

} // namespace kiln::tpt2
