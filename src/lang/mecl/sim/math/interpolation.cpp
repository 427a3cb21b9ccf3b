#include "lang/mecl/sim/math/interpolation.h"

#include "lang/mecl/sim/math/geometry.h"

#include <utility>

namespace kiln::mecl {
namespace {

/// The games' modes. One with a number in its name is the first of a run: of the powers 2 to 4, or of five depths.
enum Easing {
    easeIn2 = 1,
    easeOut2 = 4,
    hermite = Interpolation::hermite,
    easeInOut2 = 9,
    easeOutIn2 = 12,
    jumpAtEnd = 15,
    jumpAtStart = 16,
    easeOutSine = 18,
    easeInSine = 19,
    easeOutInSine = 20,
    easeInOutSine = 21,
    easeInBack1 = 22,
    easeOutBack1 = 27,
};

constexpr int powerCount = 3;
/// When each of the parabolas that first dip below 0 is at its lowest.
constexpr std::array lowestTimes{0.25F, 0.3F, 0.35F, 0.38F, 0.4F};

float easeInBack(int depth, float t) {
    const float lowestAt = lowestTimes[static_cast<size_t>(depth)];
    return t * (t - 2 * lowestAt) / (1 - 2 * lowestAt);
}

} // namespace

float eased(int mode, float t) {
    const auto isAmong = [&](Easing first, int count) { return mode >= first && mode < first + count; };
    const auto power = [&](Easing first, float base) {
        float product = base * base;
        for (int further = first; further < mode; ++further) product *= base;
        return product;
    };
    const bool isFirstHalf = t < 0.5F;
    if (t >= 1) return 1;
    if (isAmong(easeIn2, powerCount)) return power(easeIn2, t);
    if (isAmong(easeOut2, powerCount)) return 1 - power(easeOut2, 1 - t);
    if (isAmong(easeInOut2, powerCount))
        return isFirstHalf ? power(easeInOut2, 2 * t) / 2 : 1 - power(easeInOut2, 2 - 2 * t) / 2;
    if (isAmong(easeOutIn2, powerCount))
        return isFirstHalf ? (1 - power(easeOutIn2, 1 - 2 * t)) / 2 : (1 + power(easeOutIn2, 2 * t - 1)) / 2;
    if (isAmong(easeInBack1, lowestTimes.size())) return easeInBack(mode - easeInBack1, t);
    if (isAmong(easeOutBack1, lowestTimes.size())) return 1 - easeInBack(mode - easeOutBack1, 1 - t);
    switch (mode) {
    case hermite: return t * t * (3 - 2 * t);
    case jumpAtEnd: return 0;
    case jumpAtStart: return 1;
    case easeOutSine: return portable::sin(t * halfTurn / 2);
    case easeInSine: return 1 - portable::cos(t * halfTurn / 2);
    case easeOutInSine: return isFirstHalf ? portable::sin(t * halfTurn) / 2 : 1 - portable::sin(t * halfTurn) / 2;
    case easeInOutSine: return (1 - portable::cos(t * halfTurn)) / 2;
    default: return t;
    }
}

float Interpolation::advance() {
    if (frames > 0) ++elapsed;
    const bool accumulates = mode == constantVelocity || mode == constantAcceleration;
    // These two take no step in their last frame.
    if (isOver()) return accumulates ? from : to;
    if (accumulates) {
        from += mode == constantVelocity ? to : std::exchange(arriving, arriving + to);
        return from;
    }
    const float t = static_cast<float>(elapsed) / static_cast<float>(frames);
    const float bend = mode == hermite ? t * (1 - t) * (leaving * (1 - t) - arriving * t) : 0;
    return from + (to - from) * eased(mode, t) + bend;
}

} // namespace kiln::mecl
