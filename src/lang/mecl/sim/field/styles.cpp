#include "lang/mecl/sim/field/styles.h"

namespace kiln::mecl {
namespace {

enum Style {
    aimedFan,
    fan,
    aimedRing,
    ring,
    aimedGapRing,
    gapRing,
    randomFan,
    randomRing,
    scatter,
    aimedStar,
    star,
    peanut,
    gapPeanut
};

float part(float whole, int index, int count) { return whole * static_cast<float>(index) / static_cast<float>(count); }

/// The members of a fan go outwards from its middle in pairs. This returns how many steps out one of them is.
float stepsFromMiddle(int index, int count) {
    const int pair = (index + count % 2) / 2;
    return static_cast<float>(pair) + (count % 2 == 0 ? 0.5F : 0);
}

/// The second of each pair lies on the other side.
float sideOf(int index) { return index % 2 == 0 ? 1 : -1; }

} // namespace

bool isAimedStyle(int style) {
    return style == aimedFan || style == aimedRing || style == aimedGapRing || style == aimedStar;
}

Course courseOf(const Rules& rules, RandomGenerator& random, const BulletPattern& pattern, int way, int layer,
                float aim) {
    const Rules::Emitters& emitters = rules.emitters;
    const auto speedAt = [&](int index) {
        const int count = pattern.layers - (emitters.lastLayerHasLastSpeed ? 1 : 0);
        return pattern.layers > 1 ? pattern.speed - part(pattern.speed - pattern.lastSpeed, index, count)
                                  : pattern.speed;
    };
    const auto between = [&](float first, float second) { return (first - second) * random.unit() + second; };
    const auto randomAngle = [&] {
        return emitters.randomStylesTakeSpread ? pattern.angle + pattern.angleStep * random.signedUnit()
                                               : between(pattern.angle, pattern.angleStep);
    };
    const auto randomSpeed = [&] {
        return emitters.randomStylesTakeSpread ? pattern.speed + pattern.lastSpeed * random.unit()
                                               : between(pattern.speed, pattern.lastSpeed);
    };
    const int style = pattern.style;
    const float speed = speedAt(layer);
    if (style < 0 || style >= emitters.styleCount) return {0, speed};
    const bool hasGap = style == aimedGapRing || style == gapRing || style == gapPeanut;
    const float gap = hasGap ? part(halfTurn, 1, pattern.ways) : 0;
    const float around = part(2 * halfTurn, way, pattern.ways);
    const float inRing = aim + gap + around + (static_cast<float>(layer) * pattern.angleStep + pattern.angle);
    switch (style) {
    case aimedFan:
    case fan:
        return {sideOf(way) * stepsFromMiddle(way, pattern.ways) * pattern.angleStep + aim + pattern.angle, speed};
    case randomFan: return {randomAngle(), speed};
    case randomRing: return {inRing, randomSpeed()};
    case scatter: return {randomAngle(), randomSpeed()};
    case aimedStar:
    case star: {
        const float steps = stepsFromMiddle(layer, pattern.layers);
        return {sideOf(layer) * (steps * pattern.angleStep + around) + aim + pattern.angle,
                speedAt(2 * static_cast<int>(steps))};
    }
    case peanut:
    case gapPeanut:
        return {pattern.angle + (around + gap),
                speed * (1 - std::abs(portable::sin(around + gap)) * pattern.lastSpeed)};
    default: return {inRing, speed};
    }
}

} // namespace kiln::mecl
