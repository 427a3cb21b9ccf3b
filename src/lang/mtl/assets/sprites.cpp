#include "lang/mtl/assets/sprites.h"

#include "lang/mtl/assets/signature.h"
#include "lang/mtl/assets/sprite_codecs.h"
#include "support/format.h"
#include "support/limits.h"
#include "support/searching.h"

#include <utility>

namespace kiln::mtl {
namespace {

constexpr size_t paletteSize = 768;

// Places in the header.
constexpr size_t minorVersionAt = 13;
constexpr size_t versionAt = 15;
constexpr size_t chainAt = 20;
constexpr size_t tableAt = 36;
constexpr size_t paletteTableAt = 44;
constexpr size_t paletteRowSize = 16;
constexpr size_t dataAt = 52;
constexpr size_t lateDataAt = 60;

size_t pixelCountOf(const ByteReader& in, int width, int height) {
    const uint64_t count = uint64_t{static_cast<unsigned>(width)} * static_cast<unsigned>(height);
    if (width < 0 || height < 0 || count > limits::pictureSize.most)
        in.fail(
            formatted("a sprite of {} by {} passes the limit of {} pixels", width, height, limits::pictureSize.most));
    return static_cast<size_t>(count);
}

/// The picture's size comes from the PCX header.
std::string unpackPcxFile(ByteReader in, int& width, int& height) {
    constexpr size_t strideAt = 66;
    constexpr size_t headerSize = 128;
    const bool isPacked = in.seek(2).byte() == 1;
    if (in.byte() != 8) in.fail("a sprite's PCX has not 8 bits for a pixel");
    const int left = in.read<uint16_t>();
    const int top = in.read<uint16_t>();
    width = in.read<uint16_t>() - left + 1;
    height = in.read<uint16_t>() - top + 1;
    const size_t count = pixelCountOf(in, width, height);
    const size_t stride = in.seek(strideAt).read<uint16_t>();
    in.seek(headerSize);
    return isPacked ? unpackPcx(in, static_cast<size_t>(width), stride, count) : std::string(in.take(count));
}

} // namespace

int SpriteFile::versionOf(std::string_view bytes) {
    ByteReader in = readerOf(bytes, "the SFF file", "ElecbyteSpr");
    const int version = in.seek(versionAt).byte();
    if (version != 1 && version != 2) in.seek(versionAt).fail(formatted("there is no version {} of SFF", version));
    return version;
}

SpriteFile::SpriteFile(std::string_view bytes) : file_(bytes, "the SFF file") {
    ByteReader in = file_;
    versionOf(bytes) == 1 ? listChain(in) : listTable(in);
}

/// One without data has the picture of an earlier one, and its own axis.
void SpriteFile::add(Number number, Row row, size_t link) {
    if (row.size == 0 && link < rows_.size()) {
        const Row own = std::exchange(row, rows_[link]);
        row.axisX = own.axisX;
        row.axisY = own.axisY;
        if (own.packing != Packing::pcx) row.palette = own.palette;
    }
    byNumber_.emplace(number, rows_.size());
    rows_.push_back(row);
}

/// Version 1: each sprite starts with the offset of the next, and ends with its palette unless it has the last one's.
void SpriteFile::listChain(ByteReader& in) {
    constexpr size_t rowSize = 32;
    uint32_t count = in.seek(chainAt).word();
    uint64_t palette = 0;
    for (size_t offset = in.word(); count > 0 && offset != in.bytes().size(); --count) {
        const size_t next = in.seek(offset).word();
        Row row{.place = offset, .offset = offset + rowSize, .size = in.word()};
        row.axisX = in.read<int16_t>();
        row.axisY = in.read<int16_t>();
        const Number number{in.read<uint16_t>(), in.read<uint16_t>()};
        const size_t link = in.read<uint16_t>();
        const bool sharesPalette = in.byte() != 0 && palette != 0;
        if (row.size != 0 && next > row.offset) row.size = next - row.offset;
        if (row.size >= paletteSize && !sharesPalette) palette = row.offset + row.size - paletteSize;
        row.palette = palette;
        if (rows_.empty() || number == Number(0, 0)) ownPalettes_.push_back(palette);
        add(number, row, link);
        if (next <= offset) break;
        offset = next;
    }
}

void SpriteFile::listTable(ByteReader& in) {
    constexpr size_t rowSize = 28;
    const std::array<uint64_t, 2> starts{in.seek(dataAt).word(), in.seek(lateDataAt).word()};
    const uint64_t first = in.seek(tableAt).word();
    for (uint64_t index = 0, count = in.word(); index < count; ++index) {
        Row row{.place = in.seek(first + index * rowSize).position()};
        const Number number{in.read<uint16_t>(), in.read<uint16_t>()};
        row.width = in.read<uint16_t>();
        row.height = in.read<uint16_t>();
        row.axisX = in.read<int16_t>();
        row.axisY = in.read<int16_t>();
        const size_t link = in.read<uint16_t>();
        row.packing = static_cast<Packing>(std::min<int>(in.byte(), static_cast<int>(Packing::pcx) - 1));
        row.depth = in.byte();
        row.offset = in.word();
        row.size = in.word();
        row.palette = in.read<uint16_t>();
        row.offset += starts[in.read<uint16_t>() & 1];
        add(number, row, link);
    }
    ownPalettes_.push_back(0);
    listPalettes(in);
}

/// A table that is cut short is reported only when a sprite needs the missing part.
void SpriteFile::listPalettes(ByteReader& in) {
    const uint64_t first = in.seek(paletteTableAt).word();
    const size_t count = std::min<size_t>(in.word(), size_t{UINT16_MAX} + 1);
    for (size_t index = 0; index < count && first + (index + 1) * paletteRowSize <= in.bytes().size(); ++index) {
        const int32_t group = in.seek(first + index * paletteRowSize).read<uint16_t>();
        const auto [known, isNew] = palettesByNumber_.emplace(Number(group, in.read<uint16_t>()), index);
        firstPalettes_.push_back(known->second);
        if (!isNew && !repeatedPalette_) repeatedPalette_ = known->first;
    }
}

std::vector<SpriteFile::Number> SpriteFile::numbers() const {
    std::vector<Number> all;
    all.reserve(byNumber_.size());
    for (const auto& [number, row] : byNumber_) all.push_back(number);
    return all;
}

SpriteFile::Palette SpriteFile::paletteInTable(size_t index) const {
    constexpr size_t linkAt = 6;
    ByteReader in = file_;
    const bool hasAlpha = in.seek(minorVersionAt).byte() != 0;
    const uint64_t data = in.seek(dataAt).word();
    const uint64_t first = in.seek(paletteTableAt).word();
    if (index >= in.word()) in.fail(formatted("a sprite has palette {}, which the file lacks", index));
    for (;;) {
        if (index < firstPalettes_.size()) index = firstPalettes_[index];
        const size_t link = in.seek(first + index * paletteRowSize + linkAt).read<uint16_t>();
        const uint64_t offset = data + in.word();
        const size_t size = in.word();
        if (size == 0 && link < index) {
            index = link;
            continue;
        }
        ByteReader colours = in.part(offset, size, "a palette");
        Palette palette{};
        for (size_t entry = 0; entry < std::min(size / 4, palette.size()); ++entry) {
            palette[entry] = colours.read<draw::Colour>();
            if (!hasAlpha) palette[entry].alpha = entry == 0 ? 0 : 255;
        }
        return palette;
    }
}

SpriteFile::Palette SpriteFile::paletteOf(const Row& row, const Recolouring& recolouring) const {
    const bool isReplaced = recolouring.act.size() >= paletteSize && contains(ownPalettes_, row.palette);
    if (!isReplaced && row.packing != Packing::pcx) {
        const auto source = palettesByNumber_.find(recolouring.source);
        const auto destination = palettesByNumber_.find(recolouring.destination);
        const bool isRemapped = source != palettesByNumber_.end() && destination != palettesByNumber_.end() &&
                                source->second == row.palette;
        return paletteInTable(isRemapped ? destination->second : static_cast<size_t>(row.palette));
    }
    ByteReader in =
        isReplaced ? ByteReader(recolouring.act, "the ACT file") : file_.part(row.palette, paletteSize, "a palette");
    Palette palette{};
    for (draw::Colour& colour : palette) colour = {in.byte(), in.byte(), in.byte(), 255};
    // An ACT file has them backwards.
    if (isReplaced) std::reverse(palette.begin(), palette.end());
    palette[0].alpha = 0;
    return palette;
}

draw::Image SpriteFile::unpack(const Row& row, const Recolouring& recolouring) const {
    ByteReader place = file_;
    ByteReader in = place.seek(row.place).part(row.offset, row.size, "a sprite");
    int width = row.width;
    int height = row.height;
    const size_t count = pixelCountOf(place, width, height);
    // Packed data starts with its size when unpacked.
    if (row.packing != Packing::none && row.packing != Packing::pcx) in.word();
    std::string indexes;
    switch (row.packing) {
    case Packing::pcx: indexes = unpackPcxFile(in, width, height); break;
    case Packing::rle8: indexes = unpackRle8(in, count); break;
    case Packing::rle5: indexes = unpackRle5(in, count); break;
    case Packing::lz5: indexes = unpackLz5(in, count); break;
    case Packing::png24:
    case Packing::png32: return unpackPng(in);
    case Packing::indexedPng: {
        draw::Image image = unpackIndexedPng(in);
        const Palette palette = paletteOf(row, recolouring);
        for (draw::Colour& pixel : image.pixels) pixel = palette[pixel.red];
        return image;
    }
    case Packing::none:
        if (row.depth != 8 && row.depth != 24 && row.depth != 32)
            place.fail(formatted("no sprite has {} bits for a pixel", row.depth));
        indexes = in.take(uint64_t{count} * static_cast<unsigned>(row.depth / 8));
        break;
    default: place.fail(formatted("there is no format {} for a sprite", static_cast<int>(row.packing)));
    }
    draw::Image image(width, height);
    ByteReader bytes(indexes, "a sprite");
    const bool isIndexed = row.packing != Packing::none || row.depth == 8;
    const Palette palette = isIndexed ? paletteOf(row, recolouring) : Palette();
    for (draw::Colour& pixel : image.pixels) {
        if (isIndexed)
            pixel = palette[bytes.byte()];
        else
            pixel = {bytes.byte(), bytes.byte(), bytes.byte(), row.depth == 32 ? bytes.byte() : uint8_t{255}};
    }
    return image;
}

std::optional<Sprite> SpriteFile::find(Number number, const Recolouring& recolouring) const {
    const auto found = byNumber_.find(number);
    if (found == byNumber_.end() || rows_[found->second].size == 0) return std::nullopt;
    const Row& row = rows_[found->second];
    const bool hasPalette =
        row.packing == Packing::none ? row.depth == 8 : row.packing != Packing::png24 && row.packing != Packing::png32;
    return Sprite{unpack(row, recolouring), row.axisX, row.axisY, hasPalette};
}

} // namespace kiln::mtl
