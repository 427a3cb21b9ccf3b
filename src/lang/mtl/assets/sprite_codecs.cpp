#include "lang/mtl/assets/sprite_codecs.h"

#include "draw/png.h"

namespace kiln::mtl {
namespace {

/// Takes runs up to its size, and drops what is over.
class Pixels {
public:
    explicit Pixels(size_t count) : count_(count) {}

    bool isFull() const { return bytes_.size() >= count_; }
    void add(size_t length, unsigned index) { bytes_.append(length, static_cast<char>(index)); }
    void repeat(const ByteReader& in, size_t distance, size_t length) {
        if (distance > bytes_.size()) in.fail("a copy starts before the sprite's first pixel");
        for (; length > 0; --length) bytes_ += bytes_[bytes_.size() - distance];
    }
    std::string take() {
        bytes_.resize(count_);
        return std::move(bytes_);
    }

private:
    size_t count_;
    std::string bytes_;
};

draw::Image decoded(const ByteReader& in, std::string_view png) {
    try {
        return draw::decodePng(png, draw::largestPngSide);
    } catch (const Malformed& error) {
        in.fail(error.problem);
    }
}

} // namespace

std::string unpackPcx(ByteReader in, size_t width, size_t stride, size_t count) {
    constexpr unsigned runMark = 0xC0;
    std::string pixels;
    while (pixels.size() < count) {
        Pixels row(std::max(stride, width));
        while (!row.isFull()) {
            const unsigned first = in.byte();
            if (first >= runMark)
                row.add(first - runMark, in.byte());
            else
                row.add(1, first);
        }
        pixels.append(row.take(), 0, width);
    }
    return pixels;
}

std::string unpackRle8(ByteReader in, size_t count) {
    Pixels pixels(count);
    while (!pixels.isFull()) {
        const unsigned first = in.byte();
        if (first >> 6 == 1)
            pixels.add(first & 0x3F, in.byte());
        else
            pixels.add(1, first);
    }
    return pixels.take();
}

/// A packet is one long run of any colour, and then short ones of the first 32.
std::string unpackRle5(ByteReader in, size_t count) {
    Pixels pixels(count);
    while (!pixels.isFull()) {
        const size_t length = in.byte() + size_t{1};
        const unsigned header = in.byte();
        pixels.add(length, header >> 7 != 0 ? in.byte() : 0);
        for (unsigned runs = header & 0x7F; runs > 0; --runs) {
            const unsigned run = in.byte();
            pixels.add((run >> 5) + 1, run & 0x1F);
        }
    }
    return pixels.take();
}

/// A byte of flags tells, for each of the next eight packets, whether it is a copy or a run.
std::string unpackLz5(ByteReader in, size_t count) {
    Pixels pixels(count);
    // Each short copy has two bits to spare, and those of four make the distance of the fourth.
    unsigned spareBits = 0;
    unsigned shortCopies = 0;
    for (unsigned packet = 0, flags = 0; !pixels.isFull(); ++packet, flags >>= 1) {
        if (packet % 8 == 0) flags = in.byte();
        const unsigned first = in.byte();
        if ((flags & 1) == 0) {
            pixels.add(first >> 5 != 0 ? first >> 5 : in.byte() + 8U, first & 0x1F);
        } else if ((first & 0x3F) == 0) {
            const size_t distance = (first << 2 | in.byte()) + size_t{1};
            pixels.repeat(in, distance, in.byte() + size_t{3});
        } else {
            spareBits = (spareBits << 2 | first >> 6) & 0xFF;
            pixels.repeat(in, (++shortCopies % 4 == 0 ? spareBits : in.byte()) + size_t{1}, (first & 0x3F) + size_t{1});
        }
    }
    return pixels.take();
}

draw::Image unpackIndexedPng(ByteReader in) {
    constexpr size_t signatureSize = 8;
    constexpr int colours = 256;
    ByteReader chunks(in.bytes().substr(in.position()), "the PNG", true);
    std::string png;
    try {
        png = chunks.take(signatureSize);
        while (chunks.remaining() > 0) {
            const size_t start = chunks.position();
            const uint64_t size = chunks.word();
            const std::string_view type = chunks.take(4);
            chunks.take(std::min<uint64_t>(size + 4, chunks.remaining()));
            if (type != "PLTE" && type != "tRNS") png += chunks.bytes().substr(start, chunks.position() - start);
            if (type == "IEND") break;
            if (type != "PLTE") continue;
            png += std::string_view("\0\0\3\0PLTE", 8);
            for (int index = 0; index < colours; ++index) png.append(3, static_cast<char>(index));
            // The decoder does not look at the checksum.
            appendWord(png, 0);
        }
    } catch (const Malformed& error) {
        in.fail(error.problem);
    }
    return decoded(in, png);
}

draw::Image unpackPng(ByteReader in) { return decoded(in, in.bytes().substr(in.position())); }

} // namespace kiln::mtl
