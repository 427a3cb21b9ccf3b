#pragma once

#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {

/// A PNG of the field after the run's last frame, or of all its frames.
std::string drawPattern(Session& session, const std::shared_ptr<const FieldProgram>& program);

} // namespace kiln::mecl
