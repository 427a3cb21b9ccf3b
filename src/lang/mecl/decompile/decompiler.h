#pragma once

#include "compilation/session.h"

namespace kiln::mecl {

/// Source that builds to exactly these bytes, which it has been seen to do. Abandons after an error. `outputPath` is
/// where the text will be.
std::string decompileScript(Session& session, std::string_view bytes, Span file, const std::string& outputPath);

} // namespace kiln::mecl
