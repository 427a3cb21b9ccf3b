#pragma once

#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef::svg {

/// Fits an SVG into the icon's square. Reports each element that HVIF cannot hold, and then abandons.
VectorIcon readIcon(Session& session, SourceId source);

} // namespace kiln::rdef::svg
