#include "lang/mecl/format/texture.h"

#include "support/bytes.h"

namespace kiln::mecl {
namespace {

/// These two change a channel from `bits` to 8 bits, and back.
uint8_t widened(unsigned value, unsigned bits) {
    const unsigned most = (1U << bits) - 1;
    return static_cast<uint8_t>(((value & most) * 255 + most / 2) / most);
}

unsigned narrowed(unsigned value, unsigned bits) { return (value * ((1U << bits) - 1) + 127) / 255; }

template <class Stored, class Convert> draw::Image unpacked(const Texture& texture, const Convert& convert) {
    draw::Image image(texture.width, texture.height);
    for (size_t index = 0; index < image.pixels.size(); ++index)
        image.pixels[index] = convert(loadLittle<Stored>(texture.bytes, index * sizeof(Stored)));
    return image;
}

template <class Stored, class Convert> std::string packed(const draw::Image& image, const Convert& convert) {
    std::string bytes(image.pixels.size() * sizeof(Stored), '\0');
    for (size_t index = 0; index < image.pixels.size(); ++index)
        storeLittle(bytes, index * sizeof(Stored), static_cast<Stored>(convert(image.pixels[index])));
    return bytes;
}

draw::Colour withRedAndBlueSwapped(draw::Colour colour) {
    return {colour.blue, colour.green, colour.red, colour.alpha};
}

std::string pixelsOf(const draw::Image& image, PixelFormat format) {
    switch (format) {
    case bgra8888: return packed<draw::Colour>(image, [](draw::Colour c) { return withRedAndBlueSwapped(c); });
    case rgb565:
        return packed<uint16_t>(image, [](draw::Colour c) {
            return narrowed(c.red, 5) << 11 | narrowed(c.green, 6) << 5 | narrowed(c.blue, 5);
        });
    case argb4444:
        return packed<uint16_t>(image, [](draw::Colour c) {
            return narrowed(c.alpha, 4) << 12 | narrowed(c.red, 4) << 8 | narrowed(c.green, 4) << 4 |
                   narrowed(c.blue, 4);
        });
    default: return packed<uint8_t>(image, [](draw::Colour c) { return (c.red + c.green + c.blue) / 3; });
    }
}

} // namespace

size_t bytesPerPixel(uint32_t format) {
    switch (format) {
    case bgra8888: return 4;
    case rgb565:
    case argb4444: return 2;
    default: return format == grey8 ? 1 : 0;
    }
}

std::string_view Texture::extensionOfFile() const {
    if (bytes.size() == uint64_t{width} * height * bytesPerPixel(format)) return "";
    if (bytes.starts_with("\x89PNG\r\n")) return ".png";
    return bytes.starts_with("\xFF\xD8\xFF") ? ".jpg" : "";
}

size_t Texture::pixelByteCount() const {
    const uint64_t count = uint64_t{width} * height * bytesPerPixel(format);
    return count <= bytes.size() && extensionOfFile().empty() ? static_cast<size_t>(count) : 0;
}

draw::Image imageOf(const Texture& texture) {
    switch (texture.format) {
    case bgra8888: return unpacked<draw::Colour>(texture, [](draw::Colour c) { return withRedAndBlueSwapped(c); });
    case rgb565:
        return unpacked<uint16_t>(texture, [](unsigned bits) {
            return draw::Colour{widened(bits >> 11, 5), widened(bits >> 5, 6), widened(bits, 5), 255};
        });
    case argb4444:
        return unpacked<uint16_t>(texture, [](unsigned bits) {
            return draw::Colour{widened(bits >> 8, 4), widened(bits >> 4, 4), widened(bits, 4), widened(bits >> 12, 4)};
        });
    default: return unpacked<uint8_t>(texture, [](uint8_t grey) { return draw::Colour{grey, grey, grey, 255}; });
    }
}

Texture textureOf(const draw::Image& image, PixelFormat format) {
    return {format, static_cast<uint16_t>(image.width), static_cast<uint16_t>(image.height), pixelsOf(image, format)};
}

} // namespace kiln::mecl
