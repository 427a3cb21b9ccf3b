#pragma once

#include "kiln/combos.h"
#include "lang/language.h"

namespace kiln::mtl::engine {

/// Searches for the character's combos, and fills in all of the report but its `result`.
void reportCombos(Session& session, Inputs inputs, const Workers& workers, ComboReport& report);

} // namespace kiln::mtl::engine
