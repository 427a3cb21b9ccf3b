#include "draw/font.h"

#include "source/shift_jis.h"
#include "support/unicode.h"

#include <algorithm>
#include <limits>
#include <span>

namespace kiln::draw {
namespace {

/// Each row has its leftmost pixel in the highest bit.
template <class Row> struct FontGlyph {
    uint16_t code;
    Row rows[textHeight];
};

constexpr int latinWidth = 6;
constexpr FontGlyph<uint8_t> latinGlyphs[] = {
#include <LATIN_FONT.inc>
};

constexpr int japaneseWidth = 12;
/// These are sorted by their codes in JIS X 0208.
constexpr FontGlyph<uint16_t> japaneseGlyphs[] = {
#include <JAPANESE_FONT.inc>
};

/// Returns false if the font has no such glyph.
template <class Row> bool drawFontGlyph(Image& image, int left, std::span<const FontGlyph<Row>> font, unsigned code) {
    const auto glyph =
        std::partition_point(font.begin(), font.end(), [&](const auto& each) { return each.code < code; });
    if (glyph == font.end() || glyph->code != code) return false;
    constexpr int bits = std::numeric_limits<Row>::digits;
    for (int y = 0; y < textHeight; ++y)
        for (int x = 0; x < bits; ++x)
            if ((glyph->rows[y] >> (bits - 1 - x) & 1) != 0) image.at(left + x, y) = rgb(0xFFFFFF);
    return true;
}

/// Returns its width.
int drawCharacter(Image& image, int left, char32_t character) {
    if (drawFontGlyph<uint8_t>(image, left, latinGlyphs, character)) return latinWidth;
    const std::optional<unsigned> code = jisCodeOf(character);
    if (code && drawFontGlyph<uint16_t>(image, left, japaneseGlyphs, *code)) return japaneseWidth;
    drawFontGlyph<uint8_t>(image, left, latinGlyphs, '?');
    return latinWidth;
}

} // namespace

Image imageOfText(std::string_view text) {
    constexpr int widest = 2048;
    Image line(widest + textHeight, textHeight);
    int width = 0;
    for (size_t at = 0; at < text.size() && width < widest;)
        width += drawCharacter(line, width, nextCharacter(text, at));
    Image fitted(width, textHeight);
    fitted.paste(line, 0, 0);
    return fitted;
}

} // namespace kiln::draw
