#include "draw/png.h"
#include "support/bytes.h"
#include "support/deflate.h"

namespace kiln::draw {
namespace {

std::string bigEndian(std::initializer_list<uint32_t> words) {
    std::string bytes;
    for (const uint32_t word : words) appendLittle(bytes, __builtin_bswap32(word));
    return bytes;
}

} // namespace

void PngWriter::chunk(std::string_view type, std::string_view data) {
    file_ += bigEndian({static_cast<uint32_t>(data.size())});
    const size_t start = file_.size();
    file_.append(type).append(data);
    file_ += bigEndian({crc32Of(std::string_view(file_).substr(start))});
}

void PngWriter::add(const Image& frame) {
    const auto width = static_cast<uint32_t>(frame.width);
    const auto height = static_cast<uint32_t>(frame.height);
    const bool animated = frameCount_ > 1;
    const bool first = file_.empty();
    if (first) {
        file_ = "\x89PNG\r\n\x1A\n";
        constexpr std::string_view eightBitsWithAlpha{"\x08\x06\0\0\0", 5};
        chunk("IHDR", bigEndian({width, height}).append(eightBitsWithAlpha));
        if (animated) chunk("acTL", bigEndian({static_cast<uint32_t>(frameCount_), 0}));
    }
    const uint32_t delay = 1U << 16 | static_cast<uint32_t>(framesPerSecond_);
    if (animated) chunk("fcTL", bigEndian({sequence_++, width, height, 0, 0, delay}).append(2, '\0'));

    // Rows are not filtered: these pictures are mostly flat colour.
    const size_t rowSize = width * sizeof(Colour);
    std::string rows;
    rows.reserve((rowSize + 1) * height);
    for (size_t y = 0; y < height; ++y)
        rows.append(1, '\0').append(reinterpret_cast<const char*>(frame.pixels.data()) + y * rowSize, rowSize);
    const std::string packed = deflated(rows, animated ? 2 : 5, DeflateWrapper::zlib);
    if (first)
        chunk("IDAT", packed);
    else
        chunk("fdAT", bigEndian({sequence_++}) + packed);
}

std::string PngWriter::finish() {
    chunk("IEND", "");
    return std::move(file_);
}

std::string encodePng(const Image& image) {
    PngWriter writer;
    writer.add(image);
    return writer.finish();
}

} // namespace kiln::draw
