#pragma once

#include "draw/image.h"

#include <string_view>

/// The sizes of SWOS's two fonts, in pixels.
namespace kiln::mnu {

/// The bit of `textFlags` that selects the big font.
inline constexpr int bigFontFlag = 16;

/// 0 for a character that the font lacks. Lower case is drawn as upper case.
int glyphWidth(char32_t character, bool big);
int textWidth(std::string_view text, bool big);
constexpr int textHeight(bool big) { return big ? 8 : 6; }

/// Draws text in kiln's own letters, at the game's widths.
void drawText(draw::Image& image, int left, int top, std::string_view text, bool big, draw::Colour ink);

} // namespace kiln::mnu
