#pragma once

#include "draw/image.h"

#include <string_view>

/// Latin and Japanese text, in the Shinonome font of 12 pixels.
namespace kiln::draw {

inline constexpr int textHeight = 12;

/// White on nothing. The text is UTF-8, and a character that the font lacks is a question mark.
Image imageOfText(std::string_view text);

} // namespace kiln::draw
