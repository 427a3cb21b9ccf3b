#pragma once

#include "draw/image.h"

#include <string_view>

/// Capitals, digits and some marks, 5 pixels high or, if `big`, 7.
namespace kiln::draw {

/// Gives its width, which is 0 for a character that has no shape.
int drawLetter(Image& image, int left, int top, char32_t character, bool big, Colour ink);

void drawLabel(Image& image, int left, int top, std::string_view text, Colour ink);

} // namespace kiln::draw
