#pragma once

#include "kiln/diagnostic.h"

namespace kiln {

/// For a reader: a warning that comes many times is shown once, with a note that lists its other places.
std::vector<Diagnostic> withRepeatsGrouped(const std::vector<Diagnostic>& diagnostics);

} // namespace kiln
