#include "draw/image.h"

#include "support/text.h"

#include <algorithm>
#include <cmath>

namespace kiln::draw {

std::optional<Colour> colourOfHexadecimal(std::string_view digits) {
    std::string full;
    for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
    if (full.size() == 6) full += "ff";
    const std::optional<uint64_t> bits = full.size() == 8 ? parseUnsigned(full, 16) : std::nullopt;
    if (!bits) return std::nullopt;
    return rgb(static_cast<uint32_t>(*bits >> 8)).withAlpha(static_cast<int>(*bits & 0xFF));
}

Colour mix(Colour from, Colour to, double part) {
    const auto between = [part](int a, int b) { return static_cast<uint8_t>(std::lround(a + (b - a) * part)); };
    return {between(from.red, to.red), between(from.green, to.green), between(from.blue, to.blue),
            between(from.alpha, to.alpha)};
}

Box Image::clipped(Box box) const {
    const int left = std::clamp(box.x, 0, width);
    const int top = std::clamp(box.y, 0, height);
    return {left, top, std::clamp(box.x + box.width, left, width) - left,
            std::clamp(box.y + box.height, top, height) - top};
}

void Image::blend(int x, int y, Colour colour) {
    if (x < 0 || y < 0 || x >= width || y >= height || colour.alpha == 0) return;
    Colour& below = at(x, y);
    const int showing = below.alpha * (255 - colour.alpha) / 255;
    const int alpha = colour.alpha + showing;
    const auto over = [&](int top, int bottom) {
        return static_cast<uint8_t>((top * colour.alpha + bottom * showing) / alpha);
    };
    below = showing == 0 ? colour
                         : Colour{over(colour.red, below.red), over(colour.green, below.green),
                                  over(colour.blue, below.blue), static_cast<uint8_t>(alpha)};
}

void Image::fill(Box box, Colour colour) {
    box = clipped(box);
    for (int y = box.y; y < box.y + box.height; ++y)
        for (int x = box.x; x < box.x + box.width; ++x) blend(x, y, colour);
}

void Image::outline(Box box, Colour colour) {
    if (box.width <= 0 || box.height <= 0) return;
    for (const int y : {box.y, box.y + box.height - 1}) fill({box.x, y, box.width, 1}, colour);
    for (const int x : {box.x, box.x + box.width - 1}) fill({x, box.y + 1, 1, box.height - 2}, colour);
}

void Image::paste(const Image& other, int x, int y) {
    for (int row = 0; row < other.height; ++row)
        for (int column = 0; column < other.width; ++column) blend(x + column, y + row, other.at(column, row));
}

Image Image::scaled(double scale) const {
    Image result(scaledSize(width, scale), scaledSize(height, scale));
    for (int y = 0; y < result.height; ++y)
        for (int x = 0; x < result.width; ++x)
            result.at(x, y) = at(x * width / result.width, y * height / result.height);
    return result;
}

int scaledSize(int size, double scale) { return std::max(1, static_cast<int>(std::lround(size * scale))); }

} // namespace kiln::draw
