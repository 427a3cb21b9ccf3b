#include "draw/font.h"

#include "source/shift_jis.h"
#include "support/bytes.h"
#include "support/deflate.h"
#include "support/unicode.h"

namespace kiln::draw {
namespace {

constexpr char latinFile[] =
#include <LATIN_FONT.inc>
    ;
constexpr char japaneseFile[] =
#include <JAPANESE_FONT.inc>
    ;

/// A gzipped font of X11's Portable Compiled Format, whose glyphs all fill one cell, with the leftmost pixel in the
/// highest bit.
class CellFont {
public:
    CellFont(std::string_view gzipped, int cellWidth) : width(cellWidth) {
        constexpr size_t headerSize = 10;
        constexpr char hasName = 8;
        if (gzipped.empty()) return;
        const size_t begin = (gzipped[3] & hasName) != 0 ? gzipped.find('\0', headerSize) + 1 : headerSize;
        inflate(gzipped.substr(begin), size_t{4} << 20, file_);
    }

    const int width;

    /// False if it has no such glyph.
    bool draw(Image& image, int left, unsigned row, unsigned column) const {
        constexpr uint32_t bitmapsTable = 8;
        constexpr uint32_t encodingsTable = 32;
        if (file_.empty()) return false;
        ByteReader encodings = table(encodingsTable);
        const auto range = [&] {
            const unsigned first = encodings.read<uint16_t>();
            return std::pair(first, encodings.read<uint16_t>() + 1 - first);
        };
        const auto [firstColumn, columns] = range();
        const auto [firstRow, rows] = range();
        if (column - firstColumn >= columns || row - firstRow >= rows) return false;
        encodings.take(2 + 2 * size_t{(row - firstRow) * columns + column - firstColumn});
        const size_t glyph = encodings.read<uint16_t>();
        ByteReader bitmaps = table(bitmapsTable);
        const size_t rowSize = roundUp(static_cast<size_t>(width + 7) / 8, size_t{1} << (bitmaps.bytes()[0] & 3));
        const size_t count = bitmaps.word();
        if (glyph >= count) return false;
        const size_t offset = bitmaps.seek(8 + 4 * glyph).word();
        bitmaps.seek(8 + 4 * count + 16 + offset);
        for (int y = 0; y < textHeight; ++y) {
            const std::string_view bits = bitmaps.take(rowSize);
            for (int x = 0; x < width; ++x)
                if ((bits[static_cast<size_t>(x / 8)] >> (7 - x % 8) & 1) != 0) image.at(left + x, y) = rgb(0xFFFFFF);
        }
        return true;
    }

private:
    /// From after its word of format.
    ByteReader table(uint32_t wanted) const {
        constexpr char isBigEndian = 4;
        ByteReader contents(file_, "the font");
        for (contents.seek(8); contents.word() != wanted;) contents.take(12);
        contents.take(8);
        const std::string_view bytes = std::string_view(file_).substr(contents.word());
        return ByteReader(bytes, "the font", (bytes[0] & isBigEndian) != 0).seek(4);
    }

    std::string file_;
};

/// Returns its width.
int drawCharacter(Image& image, int left, char32_t character) {
    static const CellFont latin({latinFile, sizeof latinFile - 1}, 6);
    if (character <= 0xFF && latin.draw(image, left, 0, character)) return latin.width;
    static const CellFont japanese({japaneseFile, sizeof japaneseFile - 1}, 12);
    if (std::string bytes; appendShiftJis(bytes, character) && bytes.size() == 2) {
        // Each lead byte has two rows of 94 cells.
        const unsigned lead = static_cast<uint8_t>(bytes[0]);
        const unsigned trail = static_cast<uint8_t>(bytes[1]);
        const unsigned cell = (lead - (lead < 0xE0 ? 0x81 : 0xC1)) * 188 + trail - (trail < 0x80 ? 0x40 : 0x41);
        if (japanese.draw(image, left, 0x21 + cell / 94, 0x21 + cell % 94)) return japanese.width;
    }
    latin.draw(image, left, 0, '?');
    return latin.width;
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
