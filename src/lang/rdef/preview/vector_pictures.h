#pragma once

#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef {

/// Writes the figures that show at this scale. A passed limit is reported at `span`.
std::string writeSvg(Session& session, Span span, const VectorIcon& icon, double scale);
/// `work` counts toward the limit on drawing, which is reported at `span`.
draw::Image drawVectorIcon(Session& session, Span span, const VectorIcon& icon, double scale, size_t& work);

} // namespace kiln::rdef
