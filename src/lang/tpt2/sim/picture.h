#pragma once

#include "lang/tpt2/sim/program.h"

namespace kiln::tpt2 {

/// A PNG of the screen's canvas after the run.
std::string drawCanvas(Session& session, std::shared_ptr<const Program> program, Span file);

} // namespace kiln::tpt2
