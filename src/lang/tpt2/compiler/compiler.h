#pragma once

#include "compilation/session.h"
#include "lang/tpt2/syntax/compiled_script.h"

namespace kiln::tpt2 {

/// Makes the script's actions from its statements, as the options ask, and checks that the game holds them.
void makeActions(Session& session, CompiledScript& compiled);

} // namespace kiln::tpt2
