#pragma once

#include "lang/rdef/icon/svg/context.h"
#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef::svg {

/// The style of the element's `fill` or `stroke`, in its own coordinates, or nothing if that is not painted.
std::optional<VectorIcon::Style> paintOf(const Context& shape, std::string_view property, const draw::Bounds& bounds);
void fade(VectorIcon::Style& style, double opacity);

} // namespace kiln::rdef::svg
