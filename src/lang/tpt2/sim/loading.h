#pragma once

#include "lang/language.h"
#include "lang/tpt2/sim/program.h"

namespace kiln::tpt2 {

/// Loads sources or, if `compiled`, a code or the web editor's backup. Abandons after an error.
std::shared_ptr<const Program> loadInputs(Session& session, Inputs inputs, bool compiled);

} // namespace kiln::tpt2
