#include "lang/mecl/preview/sprites.h"

#include "lang/mecl/sim/math/geometry.h"

namespace kiln::mecl {
namespace {

using draw::Shape;

Shape moved(Shape shape, double scale, double x = 0, double y = 0) {
    transform(shape, draw::Matrix::affine(scale, 0, 0, scale, x, y));
    return shape;
}

Shape disc(double radius, double x = 0, double y = 0) { return moved(ellipseOf(1, 1), radius, x, y); }

/// Mirrors the points of one side, which start at the tip.
Shape symmetric(std::vector<draw::Point> side) {
    for (size_t index = side.size(); index-- > 0;) side.push_back({side[index].x, -side[index].y});
    return {{std::move(side)}};
}

Shape starShape() {
    draw::Polyline outline;
    for (int corner = 0; corner < 10; ++corner) {
        const Vector point = Vector::polar(halfTurn * static_cast<float>(corner) / 5, corner % 2 == 0 ? 1 : 0.5F);
        outline.points.push_back({point.x, point.y});
    }
    return {outline};
}

/// A bullet that points to the right, within the square from -1 to 1.
struct Drawing {
    Shape body;
    /// Lies on the body. Without one, it is the body, smaller.
    Shape core = {};
    enum class Core { white, dark } paint = Core::white;
};

Drawing drawingOf(BulletType::Form form) {
    using Form = BulletType::Form;
    using Core = Drawing::Core;
    switch (form) {
    case Form::ring: return {disc(1), disc(0.78)};
    case Form::bubble: return {disc(1), disc(0.82), Core::dark};
    case Form::darkGrain: return {disc(1), disc(0.55), Core::dark};
    case Form::coin: return {disc(1), symmetric({{0.3, 0.3}, {-0.3, 0.3}}), Core::dark};
    case Form::kunai: return {symmetric({{1, 0}, {0.1, 1}, {-0.35, 0.3}, {-0.65, 0.3}, {-0.8, 0.65}, {-1, 0.3}})};
    case Form::shard: return {symmetric({{1, 0}, {0, 1}, {-1, 0}})};
    case Form::amulet:
    case Form::bar: return {symmetric({{1, 1}, {-1, 1}})};
    case Form::scale: return {symmetric({{1, 0}, {0.6, 0.55}, {-0.1, 0.92}, {-1, 1}, {-0.55, 0.45}, {-0.45, 0}})};
    case Form::cartridge: return {symmetric({{1, 0}, {0.8, 0.6}, {0.35, 1}, {-1, 1}})};
    case Form::star: return {starShape()};
    case Form::knife:
        return {symmetric({{1, 0}, {0.5, 0.65}, {-0.3, 0.65}, {-0.3, 1}, {-0.45, 1}, {-0.45, 0.35}, {-1, 0.35}}),
                symmetric({{0.85, 0}, {0.45, 0.3}, {-0.25, 0.3}})};
    case Form::butterfly:
        return {symmetric(
            {{0.4, 0}, {0.95, 0.6}, {0.8, 1}, {0.2, 0.9}, {-0.1, 0.45}, {-0.55, 0.75}, {-0.95, 0.5}, {-0.5, 0}})};
    case Form::fire:
        return {symmetric({{0.55, 0}, {0.45, 0.6}, {0.1, 1}, {-0.3, 0.85}, {-0.7, 0.75}, {-0.55, 0.4}, {-1, 0}})};
    case Form::heart:
        return {symmetric({{1, 0}, {0.35, 0.7}, {-0.25, 1}, {-0.75, 0.85}, {-0.95, 0.45}, {-0.8, 0.15}, {-0.5, 0}})};
    case Form::arrow:
        return {symmetric({{1, 0}, {0.45, 1}, {0.5, 0.3}, {-0.6, 0.3}, {-1, 1}, {-0.9, 0}}),
                symmetric({{0.85, 0}, {0.5, 0.3}, {-0.6, 0.12}})};
    case Form::drop: return {symmetric({{1, 0}, {0.85, 0.65}, {0.45, 1}, {0, 0.8}, {-1, 0}})};
    case Form::note:
        return {{{{{0.45, -0.9},
                   {0.7, -0.3},
                   {0.45, 0.5},
                   {0, 0.9},
                   {-0.75, 0.9},
                   {-0.7, 1.3},
                   {-1, 1.3},
                   {-1, 0.55},
                   {-0.3, 0.55},
                   {-0.35, -0.3},
                   {0, -0.9}}}},
                disc(0.3, 0.15, -0.1)};
    case Form::rest:
        return {{{{{1, 0.3},
                   {0.45, -1},
                   {0.3, 0.1},
                   {-0.35, -1},
                   {-0.45, 0},
                   {-1, -0.5},
                   {-0.3, 1},
                   {-0.15, 0.1},
                   {0.55, 1}}}},
                disc(0.2)};
    case Form::yinYang: return {disc(1), {disc(0.42, 0.45)[0], disc(0.14, -0.45)[0]}};
    default: return {disc(1)};
    }
}

draw::Image paintSprite(const BulletType& type, draw::Colour tint, float angle, float scale) {
    const int reach = static_cast<int>(std::sqrt(type.length * type.length + type.width * type.width) * scale) + 1;
    const Vector way = Vector::polar(angle, scale);
    const draw::Matrix placing = draw::Matrix::affine(way.x * type.length, way.y * type.length, -way.y * type.width,
                                                      way.x * type.width, reach, reach);
    draw::Image image(2 * reach, 2 * reach);
    const auto paint = [&](Shape shape, draw::Colour colour) {
        transform(shape, placing);
        fill(image, shape, colour);
    };
    const auto [body, core, corePaint] = drawingOf(type.form);
    const draw::Colour white = draw::rgb(0xFFFFFF);
    const bool isSoft = type.form == BulletType::Form::glow || type.form == BulletType::Form::bubble;
    paint(body, tint.withAlpha(isSoft ? 110 : 255));
    if (type.form == BulletType::Form::bubble) paint(stroked(disc(0.88), {0.1}, 30), mix(tint, white, 0.7));
    if (type.form == BulletType::Form::glow) paint(disc(0.75), tint.withAlpha(200));
    const draw::Colour dark = mix(tint, draw::rgb(0), 0.75).withAlpha(isSoft ? 120 : 255);
    paint(core.empty() ? moved(body, 0.6) : core, corePaint == Drawing::Core::white ? white : dark);
    if (type.form == BulletType::Form::ring) paint(stroked(disc(0.52), {0.16}, 30), tint);
    return image;
}

} // namespace

Shape ellipseOf(double width, double height) {
    constexpr int corners = 40;
    draw::Polyline outline;
    for (int corner = 0; corner < corners; ++corner) {
        const Vector point = Vector::polar(2 * halfTurn * static_cast<float>(corner) / corners, 1);
        outline.points.push_back({point.x * width, point.y * height});
    }
    return {outline};
}

const draw::Image& Sprites::of(const BulletType& type, int colour, float angle, float scale) {
    constexpr int directions = 64;
    constexpr float stepsOfScale = 16;
    constexpr size_t mostHeld = size_t{8} << 20;
    const bool isRound = type.form <= BulletType::Form::bubble && type.length == type.width;
    const int direction =
        isRound || !std::isfinite(angle)
            ? 0
            : static_cast<int>(std::lround(normalAngle(angle) / halfTurn * directions / 2)) & (directions - 1);
    const int size = std::max(static_cast<int>(std::lround(scale * stepsOfScale)), 1);
    if (held_ > mostHeld) {
        made_.clear();
        held_ = 0;
    }
    const auto [entry, isNew] = made_.try_emplace({&type, type.tint(colour), direction, size});
    if (isNew) {
        entry->second =
            paintSprite(type, draw::rgb(type.tint(colour)), 2 * halfTurn * static_cast<float>(direction) / directions,
                        static_cast<float>(size) / stepsOfScale);
        held_ += entry->second.pixels.size();
        work_ += 8 * entry->second.pixels.size();
    }
    return entry->second;
}

} // namespace kiln::mecl
