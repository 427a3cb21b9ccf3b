#pragma once

#include "draw/image.h"

#include <string>

namespace kiln::mecl {

/// These are the numbers by which an ANM file says how its pixels are stored.
enum PixelFormat : uint16_t { bgra8888 = 1, rgb565 = 3, argb4444 = 5, grey8 = 7 };

/// Returns 0 for a format that is not known.
size_t bytesPerPixel(uint32_t format);

struct Texture {
    uint16_t format = 0;
    uint16_t width = 0;
    uint16_t height = 0;
    /// These are the pixels, and whatever a tool has left behind them. From th19 on they are a whole PNG or JPEG file.
    std::string bytes = {};

    /// Returns `.png` or `.jpg` if the bytes are such a file, and else an empty text.
    std::string_view extensionOfFile() const;
    /// Returns how many of the bytes are pixels. That is 0 unless all the pixels are there, in a known format.
    size_t pixelByteCount() const;
};

/// The texture must have pixels.
draw::Image imageOf(const Texture& texture);
/// Each colour becomes the nearest that the format has, so the image of a texture gives its pixels back.
Texture textureOf(const draw::Image& image, PixelFormat format);

} // namespace kiln::mecl
