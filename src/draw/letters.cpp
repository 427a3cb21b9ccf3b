#include "draw/letters.h"

#include "support/searching.h"
#include "support/text.h"

namespace kiln::draw {
namespace {

struct Glyph {
    char32_t character;
    std::string_view small;
    std::string_view big;
};

constexpr Glyph glyphs[] = {
#include "draw/glyphs.inc"
};

} // namespace

int drawLetter(Image& image, int left, int top, char32_t character, bool big, Colour ink) {
    const Glyph* glyph = findIf(glyphs, [&](const Glyph& each) { return each.character == character; });
    int column = 0;
    int row = 0;
    if (glyph == std::end(glyphs)) return 0;
    for (const char dot : big ? glyph->big : glyph->small) {
        if (dot == '#') image.blend(left + column, top + row, ink);
        column = dot == ' ' ? 0 : column + 1;
        row += dot == ' ' ? 1 : 0;
    }
    return column;
}

void drawLabel(Image& image, int left, int top, std::string_view text, Colour ink) {
    constexpr int blank = 3;
    for (const char c : text) {
        const int width = isAscii(c) ? drawLetter(image, left, top, static_cast<char32_t>(toUpper(c)), true, ink) : 0;
        left += (width == 0 ? blank : width) + 1;
    }
}

} // namespace kiln::draw
