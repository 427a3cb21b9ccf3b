#pragma once

#include "compilation/session.h"
#include "lang/tpt2/ir/script.h"

namespace kiln::tpt2 {

/// Runs the scripts as the game's AI does. `file` is the place of lines that have none.
void runScripts(Session& session, std::span<const Script> scripts, Span file);

} // namespace kiln::tpt2
