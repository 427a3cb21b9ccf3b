#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// An angle and a speed.
std::pair<float, float> courseOf(Field& field, const BulletPattern& pattern, int way, int layer, float aim) {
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
    const auto part = [](int index, int count) {
        return count > 0 ? static_cast<float>(index) / static_cast<float>(count) : 0;
    };
    const int style = pattern.style;
    const bool aimed = style == aimedFan || style == aimedRing || style == aimedGapRing || style == aimedStar;
    const float angle = pattern.angle + (aimed ? aim : 0);
    const float speed = pattern.speed + (pattern.lastSpeed - pattern.speed) * part(layer, pattern.layers - 1);
    const bool gap = style == aimedGapRing || style == gapRing || style == gapPeanut;
    const float around = halfTurn * (2 * part(way, pattern.ways) + (gap ? part(1, pattern.ways) : 0));
    const float twist = pattern.angleStep * static_cast<float>(layer);
    switch (style) {
    case aimedFan:
    case fan:
        return {angle + pattern.angleStep * (static_cast<float>(way) - static_cast<float>(pattern.ways - 1) / 2),
                speed};
    case randomFan: return {angle + pattern.angleStep * field.randomSigned(), speed};
    case randomRing: return {angle + around + twist, pattern.speed + pattern.lastSpeed * field.random()};
    case scatter: {
        const float spread = pattern.angleStep * field.randomSigned();
        return {angle + spread, pattern.speed + pattern.lastSpeed * field.random()};
    }
    case aimedStar:
    case star: {
        const int row = (layer + pattern.layers % 2) / 2;
        const float distance = static_cast<float>(row) + (pattern.layers % 2 == 0 ? 0.5F : 0);
        const float side = layer % 2 == 0 ? distance : -distance;
        return {angle + around + pattern.angleStep * side,
                pattern.speed + (pattern.lastSpeed - pattern.speed) * 2 * part(row, pattern.layers - 1)};
    }
    case peanut:
    case gapPeanut: return {angle + around, speed * (1 - pattern.lastSpeed * std::abs(portable::sin(around)))};
    default: return {angle + around + twist, speed};
    }
}

bool hasLeft(const Bullet& bullet) {
    constexpr float above = 64;
    constexpr float below = 32;
    const float reach = bullet.type->length * bullet.size;
    const auto [x, y] = bullet.position;
    const bool isNear = std::abs(x) < fieldWidth / 2 + reach && y > -above - reach && y < fieldHeight + below + reach;
    return !isNear && bullet.age > bullet.sparedUntil;
}

} // namespace

Bullet bulletOf(const Rules& rules, const BulletPattern& pattern, Vector origin, float angle, float speed) {
    constexpr int framesOfGrace = 5;
    Bullet bullet;
    bullet.head(angle, speed);
    bullet.position = pattern.distance == 0 ? origin : origin + Vector::polar(angle, pattern.distance);
    bullet.reshape(rules, pattern.shape, pattern.colour);
    bullet.sparedUntil = framesOfGrace;
    bullet.modes = pattern.modes;
    bullet.nextMode = pattern.firstMode;
    return bullet;
}

void Bullets::shoot(Field& field, const BulletPattern& pattern, Vector origin, float safeRadius) {
    if (pattern.ways <= 0 || pattern.layers <= 0) return;
    const float aim = field.aimFrom(origin);
    // The games count in 16 bits.
    const int ways = std::min<int>(pattern.ways, INT16_MAX);
    const auto wanted = static_cast<size_t>(ways) * static_cast<size_t>(std::min<int>(pattern.layers, INT16_MAX));
    const size_t count = std::min(wanted, field.rules().mostBullets - live.size());
    lost = std::min<size_t>(lost + (wanted - count), INT32_MAX);
    field.runtime.charge(count);
    for (int index = 0; index < static_cast<int>(count); ++index) {
        const auto [angle, speed] = courseOf(field, pattern, index % ways, index / ways, aim);
        live.push_back(bulletOf(field.rules(), pattern, origin, angle, speed));
        if (safeRadius > 0 && (live.back().position - field.player.position).isWithin(safeRadius)) live.pop_back();
    }
    peak = std::max(peak, live.size());
}

void Bullets::shootLater(const Rules& rules, const BulletPattern& pattern, Vector origin) {
    if (offspring_.size() < rules.mostBullets) offspring_.emplace_back(pattern, origin);
}

void Bullets::advance(Field& field) {
    field.runtime.charge(live.size());
    for (size_t index = 0; index < live.size();) {
        Bullet& bullet = live[index];
        fly(field, bullet);
        const bool canHit =
            bullet.hitRadius > 0 && !bullet.isHidden() && bullet.age >= bullet.fadesUntil && !bullet.isGone;
        if (canHit && field.touchesPlayer(bullet.position, bullet.hitRadius * bullet.size))
            field.hitPlayer(bullet.type->name);
        if (!bullet.isGone && !hasLeft(bullet)) {
            ++index;
            continue;
        }
        std::swap(bullet, live.back());
        live.pop_back();
    }
    for (const auto& [pattern, origin] : offspring_) shoot(field, pattern, origin);
    offspring_.clear();
}

} // namespace kiln::mecl
