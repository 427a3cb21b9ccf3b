#pragma once

#include "lang/rdef/icon/vector_icon.h"

#include <bitset>

/// HVIF has no clipping, no translucent groups and one rule for filling. These functions tell where that makes no
/// difference, by sampling the icon on a grid.
namespace kiln::rdef::svg {

inline constexpr int samplesInAUnit = 2;
inline constexpr int samplesInARow = 64 * samplesInAUnit;
/// The samples that lie inside a shape, row by row.
using Area = std::bitset<size_t{samplesInARow} * samplesInARow>;

enum class FillRule { nonZero, evenOdd };

/// The shape is in the icon's units.
Area areaOf(const draw::Shape& shape, FillRule rule = FillRule::nonZero);
/// Turns each path against the one around it, so that it makes a hole by either rule.
void alternateDirections(std::vector<VectorIcon::Path>& paths, const draw::Shape& flattened);

} // namespace kiln::rdef::svg
