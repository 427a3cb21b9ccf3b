#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

/// Plays the original files and the converted ones, which are the session's artifacts, through the same matches.
/// Returns a sentence on what was compared. A difference is an error, and abandons.
std::string proveConversion(Session& session, Inputs original, Inputs converted, const std::string& game);

} // namespace kiln::mtl::engine
