#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// Tells the probe, if there is one, of the site that the thread has come to.
void reportAction(Stage& stage, const ScriptThread& thread, uint32_t site, bool isFirst);

} // namespace kiln::mecl
