#pragma once

#include "draw/image.h"
#include "kiln/simulation.h"
#include "lang/tpt2/sim/program.h"

namespace kiln::tpt2 {

/// A passed limit is reported at `file`.
draw::Image paintCanvas(Session& session, const Scene& scene, Span file);
/// A PNG of the screen's canvas after the run.
std::string drawCanvas(Session& session, std::shared_ptr<const Program> program, Span file);

} // namespace kiln::tpt2
