#pragma once

#include "lang/rdef/icon/svg/context.h"
#include "lang/rdef/icon/vector_icon.h"

namespace kiln::rdef::svg {

bool isShape(const Element& element);
/// The paths of an element that `isShape`, in its own coordinates.
std::vector<VectorIcon::Path> pathsOf(const Context& shape);
/// The pen of its stroke, in the same coordinates.
draw::Pen penOf(const Context& shape);
/// Takes an element's `viewBox` into a viewport of this size, as its `preserveAspectRatio` says.
void enterViewport(Context& context, draw::Point size);

} // namespace kiln::rdef::svg
