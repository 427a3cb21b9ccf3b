#pragma once

#include "kiln/kiln.h"

namespace kiln {

/// Converts a character, or one file of its states, to ZSS in the folder `Options::output`. The result has artifacts
/// only if both play alike in the same matches, and its `summary` then says what was compared.
Result convertToZss(const std::string& input, const FileSystem& files, const Options& options);

} // namespace kiln
