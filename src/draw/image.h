#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace kiln::draw {

/// sRGB, not multiplied by its alpha.
struct Colour {
    uint8_t red = 0;
    uint8_t green = 0;
    uint8_t blue = 0;
    uint8_t alpha = 0;

    constexpr Colour withAlpha(int opacity) const { return {red, green, blue, static_cast<uint8_t>(opacity)}; }
    bool operator==(const Colour&) const = default;
};

constexpr Colour rgb(uint32_t hex) {
    return {static_cast<uint8_t>(hex >> 16), static_cast<uint8_t>(hex >> 8), static_cast<uint8_t>(hex), 255};
}

/// Reads `RGB`, `RGBA`, `RRGGBB` or `RRGGBBAA`.
std::optional<Colour> colourOfHexadecimal(std::string_view digits);

/// `from` at 0, `to` at 1.
Colour mix(Colour from, Colour to, double part);

struct Box {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    Box inset(int by) const { return {x + by, y + by, width - 2 * by, height - 2 * by}; }
};

/// Drawing outside the image is cut off.
class Image {
public:
    Image() = default;
    Image(int columns, int rows, Colour fill = {})
        : width(columns), height(rows), pixels(static_cast<size_t>(columns) * static_cast<size_t>(rows), fill) {}

    int width = 0;
    int height = 0;
    std::vector<Colour> pixels;

    Colour& at(int x, int y) {
        return pixels[static_cast<size_t>(y) * static_cast<size_t>(width) + static_cast<size_t>(x)];
    }
    Colour at(int x, int y) const {
        return pixels[static_cast<size_t>(y) * static_cast<size_t>(width) + static_cast<size_t>(x)];
    }
    /// The part of the box that lies in the image.
    Box clipped(Box box) const;

    void blend(int x, int y, Colour colour);
    void fill(Box box, Colour colour);
    void outline(Box box, Colour colour);
    void paste(const Image& other, int x, int y);
    /// Scales the image without smoothing.
    Image scaled(double scale) const;
};

/// A side of a picture at this scale: at least one pixel.
int scaledSize(int size, double scale);

} // namespace kiln::draw
