#include "lang/mtl/preview/painter.h"

#include "support/portable_math.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl {
namespace {

using draw::Matrix;
using engine::SpriteDrawing;

/// Returns the transform from the sprite's pixels to the AIR file's units.
Matrix posingOf(const Sprite& sprite, const SpriteDrawing& drawing) {
    return Matrix::affine(1, 0, 0, 1, -sprite.axisX, -sprite.axisY)
        .then(Matrix::affine(drawing.scale.x, 0, 0, drawing.scale.y, 0, 0))
        .then(rotation(drawing.angle))
        .then(Matrix::affine(1, 0, 0, 1, drawing.offset.x, drawing.offset.y));
}

/// Held far outside any picture, so that it fits an int.
float bounded(double value) { return std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, -1e6, 1e6)); }

void takeIn(engine::Box& extent, draw::Point point) {
    extent = {std::min(extent.left, bounded(point.x)), std::min(extent.top, bounded(point.y)),
              std::max(extent.right, bounded(point.x)), std::max(extent.bottom, bounded(point.y))};
}

void takeIn(engine::Box& extent, const engine::Box& box, const Matrix& matrix) {
    for (const float x : {box.left, box.right})
        for (const float y : {box.top, box.bottom}) takeIn(extent, matrix({x, y}));
}

engine::Box outlineOf(const Sprite& sprite) {
    return {0, 0, static_cast<float>(sprite.image.width), static_cast<float>(sprite.image.height)};
}

draw::Box pixelsOf(const engine::Box& box, const Matrix& matrix) {
    engine::Box extent{INFINITY, INFINITY, -INFINITY, -INFINITY};
    takeIn(extent, box, matrix);
    const auto left = static_cast<int>(std::floor(extent.left));
    const auto top = static_cast<int>(std::floor(extent.top));
    return {left, top, std::max(static_cast<int>(std::ceil(extent.right)) - left, 1),
            std::max(static_cast<int>(std::ceil(extent.bottom)) - top, 1)};
}

size_t areaIn(const draw::Image& picture, draw::Box box) {
    box = picture.clipped(box);
    return 1 + static_cast<size_t>(std::max(box.width, 0)) * static_cast<size_t>(std::max(box.height, 0));
}

} // namespace

Matrix rotation(double degrees) {
    const double turn = -degrees * std::numbers::pi / 180;
    const double sine = portable::sin(turn);
    const double cosine = portable::cos(turn);
    return Matrix::affine(cosine, sine, -sine, cosine, 0, 0);
}

int pixelAt(double place) { return static_cast<int>(std::floor(bounded(place) + 0.5)); }

engine::Box extentOf(const engine::Element& element, const Sprite* sprite) {
    engine::Box extent;
    if (sprite) takeIn(extent, outlineOf(*sprite), posingOf(*sprite, element.drawing));
    for (const std::span<const engine::Box> boxes : {element.bodyBoxes, element.attackBoxes})
        for (const engine::Box& box : boxes) takeIn(extent, box, {});
    return extent;
}

size_t paintSprite(draw::Image& picture, const Sprite& sprite, const SpriteDrawing& drawing, const Matrix& placing,
                   const Ink& ink) {
    const Matrix forward = posingOf(sprite, drawing).then(placing);
    const Matrix back = forward.inverse();
    const draw::Box area = picture.clipped(pixelsOf(outlineOf(sprite), forward));
    const draw::Point origin = back({0, 0});
    const draw::Point step{back({1, 0}).x - origin.x, back({1, 0}).y - origin.y};
    for (int y = area.y; y < area.y + area.height; ++y) {
        draw::Point from = back({area.x + 0.5, y + 0.5});
        for (int x = area.x; x < area.x + area.width; ++x, from = {from.x + step.x, from.y + step.y})
            if (from.x >= 0 && from.y >= 0 && from.x < sprite.image.width && from.y < sprite.image.height)
                ink.apply(sprite.image.at(static_cast<int>(from.x), static_cast<int>(from.y)), picture.at(x, y));
    }
    return areaIn(picture, area);
}

size_t paintBoxes(draw::Image& picture, const engine::Element& element, const Matrix& placing) {
    constexpr int arm = 3;
    size_t work = 0;
    for (const auto& [boxes, colour] :
         {std::pair(element.bodyBoxes, draw::rgb(0x4090FF)), {element.attackBoxes, draw::rgb(0xFF4040)}})
        for (const engine::Box& each : boxes) {
            const draw::Box box = pixelsOf(each, placing);
            picture.fill(box, colour.withAlpha(40));
            picture.outline(box, colour);
            work += areaIn(picture, box);
        }
    const draw::Box axis = pixelsOf({}, placing);
    picture.fill({axis.x - arm, axis.y, 2 * arm + 1, 1}, lettering);
    picture.fill({axis.x, axis.y - arm, 1, 2 * arm + 1}, lettering);
    return work;
}

} // namespace kiln::mtl
