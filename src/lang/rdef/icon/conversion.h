#pragma once

#include "compilation/session.h"

namespace kiln::rdef {

/// Loads an SVG, a file of Icon-O-Matic or an HVIF, and gives it as HVIF. `site` is the place that asks for the file.
/// Abandons after an error.
std::string hvifOfFile(Session& session, const std::string& path, Span site = {});

} // namespace kiln::rdef
