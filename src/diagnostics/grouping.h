#pragma once

#include "kiln/diagnostic.h"

namespace kiln {

/// Shows a repeated warning once, with a note that lists its other places.
std::vector<Diagnostic> withRepeatsGrouped(const std::vector<Diagnostic>& diagnostics);

} // namespace kiln
