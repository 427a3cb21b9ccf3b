#include "lang/rdef/preview/bitmaps.h"

#include "support/format.h"
#include "support/limits.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::rdef {
namespace {

constexpr uint32_t systemPalette[256] = {
#include "lang/rdef/preview/palette.inc"
};

draw::Colour fromPalette(uint32_t entry) {
    constexpr uint8_t transparent = 0xFF;
    return entry == transparent ? draw::Colour() : draw::rgb(systemPalette[entry]);
}

draw::Colour fromSixteenBits(uint32_t pixel, unsigned greenBits) {
    const auto channel = [&](unsigned shift, unsigned bits) {
        const unsigned most = (1U << bits) - 1;
        return static_cast<uint8_t>((pixel >> shift & most) * 255 / most);
    };
    return {channel(5 + greenBits, 5), channel(5, greenBits), channel(0, 5), 255};
}

struct ColourSpace {
    /// Haiku's number for its little-endian form.
    uint32_t number;
    size_t bits;
    draw::Colour (*colourOf)(uint32_t pixel);
};

constexpr uint32_t bigEndianSpace = 0x1000;

// Two spaces without alpha set one value aside for a transparent pixel.
constexpr ColourSpace colourSpaces[] = {
    {0x0001, 1, [](uint32_t pixel) { return draw::rgb(pixel == 0 ? 0xFFFFFF : 0); }},
    {0x0002, 8, [](uint32_t pixel) { return draw::rgb(pixel * 0x010101); }},
    {0x0003, 24, draw::rgb},
    {0x0004, 8, fromPalette},
    {0x0005, 16, [](uint32_t pixel) { return fromSixteenBits(pixel, 6); }},
    {0x0008, 32, [](uint32_t pixel) { return pixel == 0x00777477 ? draw::Colour() : draw::rgb(pixel); }},
    {0x0010, 16, [](uint32_t pixel) { return pixel == 0x39CE ? draw::Colour() : fromSixteenBits(pixel, 5); }},
    {0x2008, 32, [](uint32_t pixel) { return draw::rgb(pixel).withAlpha(static_cast<int>(pixel >> 24)); }},
    {0x2010, 16, [](uint32_t pixel) { return fromSixteenBits(pixel, 5).withAlpha(pixel >> 15 != 0 ? 255 : 0); }},
};

uint32_t pixelAt(std::string_view row, size_t column, size_t bits, bool isBigEndian) {
    if (bits == 1) return static_cast<uint8_t>(row[column / 8]) >> (7 - column % 8) & 1U;
    const std::string_view bytes = row.substr(column * bits / 8, bits / 8);
    uint32_t pixel = 0;
    for (size_t index = 0; index < bytes.size(); ++index)
        pixel = pixel << 8 | static_cast<uint8_t>(bytes[isBigEndian ? index : bytes.size() - 1 - index]);
    return pixel;
}

void gatherBitmaps(std::string_view data, int depth, std::vector<ArchivedBitmap>& found) {
    constexpr int deepest = 8;
    FieldMessage message;
    if (depth > deepest || !message.unflatten(data)) return;
    const std::span<const FieldMessage::Field> fields = message.fields();
    const auto item = [&](std::string_view name) {
        const auto field = findIf(fields, [&](const FieldMessage::Field& each) { return each.name == name; });
        return field == fields.end() || field->itemCount == 0 ? "" : std::string(message.itemsOf(*field)[0]);
    };
    if (!item("_cspace").empty())
        return found.push_back({item("_frame"), item("_cspace"), item("_rowbytes"), item("_data")});
    for (const FieldMessage::Field& field : fields)
        if (field.code == "MSGG"_code)
            for (const std::string_view inner : message.itemsOf(field)) gatherBitmaps(inner, depth + 1, found);
}

} // namespace

draw::Image drawBitmapIcon(std::string_view data, int side) {
    draw::Image image(side, side);
    if (data.size() != image.pixels.size())
        throw Malformed{0, formatted("its size is {}, and not {} bytes", data.size(), image.pixels.size())};
    for (size_t index = 0; index < data.size(); ++index)
        image.pixels[index] = fromPalette(static_cast<uint8_t>(data[index]));
    return image;
}

std::vector<ArchivedBitmap> bitmapsIn(std::string_view data) {
    std::vector<ArchivedBitmap> found;
    gatherBitmaps(data, 0, found);
    return found;
}

draw::Image drawBitmap(const ArchivedBitmap& bitmap) {
    if (bitmap.frame.size() != 16 || bitmap.space.size() != 4)
        throw Malformed{0, "its '_frame' or '_cspace' is not valid"};
    const auto number = loadLittle<uint32_t>(bitmap.space);
    const ColourSpace* space =
        findIf(colourSpaces, [&](const ColourSpace& each) { return each.number == (number & ~bigEndianSpace); });
    if (space == std::end(colourSpaces))
        throw Malformed{0, formatted("kiln cannot draw its colour space, {:#x}", number)};
    const auto side = [&](size_t first) {
        return std::ceil(double{loadLittle<float>(bitmap.frame, first + 8)} - loadLittle<float>(bitmap.frame, first)) +
               1;
    };
    if (!(side(0) >= 1 && side(4) >= 1 && side(0) * side(4) <= static_cast<double>(limits::pictureSize.most)))
        throw Malformed{0, "its '_frame' is empty, or larger than a picture can be"};
    const auto width = static_cast<size_t>(side(0));
    const auto height = static_cast<size_t>(side(4));
    const size_t least = (width * space->bits + 7) / 8;
    const size_t given = bitmap.rowSize.size() == 4 ? loadLittle<uint32_t>(bitmap.rowSize) : 0;
    const size_t rowSize = given >= least && given <= INT32_MAX ? given : roundUp(least, 4);
    if (bitmap.pixels.size() < uint64_t{rowSize} * (height - 1) + least)
        throw Malformed{
            0, formatted("its '_data' has {} bytes, too few for {}x{} pixels", bitmap.pixels.size(), width, height)};
    draw::Image image(static_cast<int>(width), static_cast<int>(height));
    for (size_t y = 0; y < height; ++y)
        for (size_t x = 0; x < width; ++x)
            image.pixels[y * width + x] = space->colourOf(pixelAt(std::string_view(bitmap.pixels).substr(y * rowSize),
                                                                  x, space->bits, (number & bigEndianSpace) != 0));
    return image;
}

} // namespace kiln::rdef
