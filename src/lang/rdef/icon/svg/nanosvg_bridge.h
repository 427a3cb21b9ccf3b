#pragma once

#include "lang/rdef/icon/vector_icon.h"

/// What kiln takes from NanoSVG. That library passes over whatever it does not understand, so it gets only checked
/// text.
namespace kiln::rdef::svg {

/// The outline of one element, such as `<rect width="2" height="50%"/>`, in a viewport of this size.
std::vector<VectorIcon::Path> outlineOfElement(std::string_view element, draw::Point viewport);
/// The name is in lower case.
std::optional<draw::Colour> colourNamed(std::string_view name);

} // namespace kiln::rdef::svg
