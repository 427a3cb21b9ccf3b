#pragma once

#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef {

/// A figure with copies of its own of the style and the paths.
struct FittedFigure {
    VectorIcon::Figure figure;
    VectorIcon::Style style;
    std::vector<VectorIcon::Path> paths;
};

/// HVIF has a short range of coordinates, whole widths of pens, and short paths. This stores a figure at a size that
/// suits them, with a matrix that takes it back, and cuts its long paths. Abandons if no size suits.
FittedFigure fitToHvif(Session& session, const VectorIcon& icon, const VectorIcon::Figure& figure);

} // namespace kiln::rdef
