#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// An angle and a speed.
std::pair<float, float> courseOf(Stage& stage, const Volley& volley, int way, int layer, float aim) {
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
    const int style = volley.style;
    const bool aimed = style == aimedFan || style == aimedRing || style == aimedGapRing || style == aimedStar;
    const float angle = volley.angle + (aimed ? aim : 0);
    const float speed = volley.speed + (volley.lastSpeed - volley.speed) * part(layer, volley.layers - 1);
    const bool gap = style == aimedGapRing || style == gapRing || style == gapPeanut;
    const float around = halfTurn * (2 * part(way, volley.ways) + (gap ? part(1, volley.ways) : 0));
    const float twist = volley.angleStep * static_cast<float>(layer);
    switch (style) {
    case aimedFan:
    case fan:
        return {angle + volley.angleStep * (static_cast<float>(way) - static_cast<float>(volley.ways - 1) / 2), speed};
    case randomFan: return {angle + volley.angleStep * stage.randomSigned(), speed};
    case randomRing: return {angle + around + twist, volley.speed + volley.lastSpeed * stage.random()};
    case scatter: {
        const float spread = volley.angleStep * stage.randomSigned();
        return {angle + spread, volley.speed + volley.lastSpeed * stage.random()};
    }
    case aimedStar:
    case star: {
        const int row = (layer + volley.layers % 2) / 2;
        const float side =
            (static_cast<float>(row) + (volley.layers % 2 == 0 ? 0.5F : 0)) * (layer % 2 == 0 ? 1.0F : -1.0F);
        return {angle + around + volley.angleStep * side,
                volley.speed + (volley.lastSpeed - volley.speed) * 2 * part(row, volley.layers - 1)};
    }
    case peanut:
    case gapPeanut: return {angle + around, speed * (1 - volley.lastSpeed * std::abs(portable::sin(around)))};
    default: return {angle + around + twist, speed};
    }
}

bool hasLeft(const Bullet& bullet) {
    constexpr float above = 64;
    constexpr float below = 32;
    const float reach = bullet.look->length * bullet.size;
    const auto [x, y] = bullet.position;
    const bool isNear = std::abs(x) < fieldWidth / 2 + reach && y > -above - reach && y < fieldHeight + below + reach;
    return !isNear && bullet.age > bullet.sparedUntil;
}

} // namespace

Bullet bulletOf(const Game& game, const Volley& volley, Vector origin, float angle, float speed) {
    constexpr int framesOfGrace = 5;
    Bullet bullet;
    bullet.head(angle, speed);
    bullet.position = volley.distance == 0 ? origin : origin + Vector::polar(angle, volley.distance);
    bullet.reshape(game, volley.shape, volley.colour);
    bullet.sparedUntil = framesOfGrace;
    bullet.modes = volley.modes;
    bullet.nextMode = volley.firstMode;
    return bullet;
}

void Bullets::shoot(Stage& stage, const Volley& volley, Vector origin, float safeRadius) {
    if (volley.ways <= 0 || volley.layers <= 0) return;
    const float aim = stage.aimFrom(origin);
    // The games count in 16 bits.
    const int ways = std::min<int>(volley.ways, INT16_MAX);
    const auto wanted = static_cast<size_t>(ways) * static_cast<size_t>(std::min<int>(volley.layers, INT16_MAX));
    const size_t count = std::min(wanted, most - live.size());
    lost = std::min<size_t>(lost + (wanted - count), INT32_MAX);
    stage.charge(count);
    for (int index = 0; index < static_cast<int>(count); ++index) {
        const auto [angle, speed] = courseOf(stage, volley, index % ways, index / ways, aim);
        live.push_back(bulletOf(stage.game(), volley, origin, angle, speed));
        if (safeRadius > 0 && (live.back().position - stage.player.position).isWithin(safeRadius)) live.pop_back();
    }
    peak = std::max(peak, live.size());
}

void Bullets::shootLater(const Volley& volley, Vector origin) {
    if (offspring_.size() < most) offspring_.emplace_back(volley, origin);
}

void Bullets::advance(Stage& stage) {
    stage.charge(live.size());
    for (size_t index = 0; index < live.size();) {
        Bullet& bullet = live[index];
        fly(stage, bullet);
        const bool canHit =
            bullet.hitRadius > 0 && !bullet.isHidden() && bullet.age >= bullet.fadesUntil && !bullet.isGone;
        if (canHit && stage.touchesPlayer(bullet.position, bullet.hitRadius * bullet.size))
            stage.hitPlayer(bullet.look->name);
        if (!bullet.isGone && !hasLeft(bullet)) {
            ++index;
            continue;
        }
        std::swap(bullet, live.back());
        live.pop_back();
    }
    for (const auto& [volley, origin] : offspring_) shoot(stage, volley, origin);
    offspring_.clear();
}

} // namespace kiln::mecl
