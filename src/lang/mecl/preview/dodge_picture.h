#pragma once

#include "lang/mecl/tools/dodge/trials.h"

namespace kiln::mecl {

/// Returns a PNG of the path and the safe places, over the narrowest frame. The options may ask for an animation of the
/// path instead.
std::string drawFindings(Session& session, const std::shared_ptr<const FieldProgram>& program,
                         const Findings& findings);

} // namespace kiln::mecl
