#pragma once

#include "lang/mecl/sim/executable.h"

namespace kiln::mecl {

/// A PNG of the field after the run's last frame, or of all its frames.
std::string drawPattern(Session& session, const Executable& executable);

} // namespace kiln::mecl
