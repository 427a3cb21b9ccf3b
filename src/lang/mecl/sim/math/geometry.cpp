#include "lang/mecl/sim/math/geometry.h"

namespace kiln::mecl {
namespace {

/// A parabola from 0 to 1 that first dips, by one of five depths.
float drawnBack(int depth, float t) {
    const float lowestAt = std::array{0.25F, 0.3F, 0.35F, 0.38F, 0.4F}[static_cast<size_t>(depth)];
    return t * (t - 2 * lowestAt) / (1 - 2 * lowestAt);
}

} // namespace

float eased(int mode, float t) {
    const auto rising = [&](float part) {
        return portable::pow(part, static_cast<float>(2 + (mode - (mode < 9 ? 1 : 0)) % 3));
    };
    if (t >= 1 || mode == 16) return 1;
    if (mode >= 1 && mode <= 3) return rising(t);
    if (mode >= 4 && mode <= 6) return 1 - rising(1 - t);
    if (mode == 8) return t * t * (3 - 2 * t);
    if (mode >= 9 && mode <= 11) return t < 0.5F ? rising(2 * t) / 2 : 1 - rising(2 - 2 * t) / 2;
    if (mode >= 12 && mode <= 14) return t < 0.5F ? (1 - rising(1 - 2 * t)) / 2 : (1 + rising(2 * t - 1)) / 2;
    if (mode == 18) return portable::sin(t * halfTurn / 2);
    if (mode == 19) return 1 - portable::cos(t * halfTurn / 2);
    if (mode == 20) return t < 0.5F ? portable::sin(t * halfTurn) / 2 : 1 - portable::sin(t * halfTurn) / 2;
    if (mode == 21) return (1 - portable::cos(t * halfTurn)) / 2;
    if (mode >= 22 && mode <= 26) return drawnBack(mode - 22, t);
    if (mode >= 27 && mode <= 31) return 1 - drawnBack(mode - 27, 1 - t);
    return mode == 15 ? 0 : t;
}

float Change::advance() {
    const float t = static_cast<float>(++elapsed) / static_cast<float>(std::max(frames, 1));
    if (mode == byRate) return from + to * static_cast<float>(elapsed);
    const float bend = mode == alongCurve ? t * (1 - t) * (leaving * (1 - t) - arriving * t) : 0;
    return from + (to - from) * eased(mode, t) + bend;
}

Vector nearestOn(Vector from, Vector to, Vector point) {
    const Vector way = to - from;
    const float size = way.dot(way);
    return from + way * (size > 0 ? std::clamp((point - from).dot(way) / size, 0.0F, 1.0F) : 0);
}

} // namespace kiln::mecl
