#include "lang/mecl/sim/field/flight.h"
#include "lang/mecl/sim/field/styles.h"

namespace kiln::mecl {
namespace {

bool hasLeft(const Rules& rules, const Bullet& bullet) {
    constexpr float marginAbove = 64;
    const float half = bullet.type->spriteRadius() * bullet.size;
    const auto [x, y] = bullet.position;
    const bool isNear = std::abs(x) - half < fieldWidth / 2 && y + half > -marginAbove &&
                        y - half < fieldHeight + rules.bullets.marginBelow;
    return !isNear && bullet.sparedFor <= 0 && !bullet.hasActive(ModeKind::stayOutside);
}

void threaten(Field& field, const Bullet& bullet) {
    if (bullet.hitRadius <= 0 || bullet.isGone) return;
    const float radius = bullet.hitRadius * bullet.size;
    field.addBody(bullet.position, {radius, radius}, bullet.source, bullet.type->name);
}

void fly(Field& field, Bullet& bullet) {
    Flight flight(field, bullet);
    flight.resize();
    if (bullet.fadingFor > 0) {
        --bullet.fadingFor;
        bullet.position = bullet.position + bullet.velocity * 0.5F;
        if (bullet.age >= field.rules().bullets.fadingHitsFrom) threaten(field, bullet);
    }
    // In the frame in which it has faded in, it takes a whole step too.
    if (bullet.fadingFor == 0) {
        flight.runModes();
        if (!bullet.isHidden) {
            bullet.position = bullet.position + bullet.velocity;
            threaten(field, bullet);
        }
    }
    flight.wrapAround();
    bullet.isGone = bullet.isGone || hasLeft(field.rules(), bullet);
    countDown(bullet.protectedFor);
    countDown(bullet.sparedFor);
    ++bullet.age;
}

} // namespace

Bullet bulletOf(const Rules& rules, const BulletPattern& pattern, const ShotOrigin& origin, float angle, float speed) {
    Bullet bullet;
    bullet.angle = normalAngle(angle);
    bullet.speed = speed;
    bullet.velocity = Vector::polar(angle, speed);
    bullet.position = origin.position;
    if (pattern.distance != 0) bullet.position = bullet.position + Vector::polar(bullet.angle, pattern.distance);
    bullet.type = &bulletTypeOf(rules, pattern.shape);
    bullet.hitRadius = bullet.type->hitRadiusUnder(rules);
    bullet.colour = pattern.colour;
    bullet.sparedFor = rules.bullets.framesOfGrace;
    bullet.source = origin.source;
    bullet.modes = pattern.modes;
    bullet.nextMode = pattern.firstMode;
    return bullet;
}

void Bullets::shoot(Field& field, const BulletPattern& pattern, const ShotOrigin& origin) {
    constexpr int deepestNesting = 64;
    const Rules& rules = field.rules();
    const auto isTooNear = [&](Vector place) {
        return origin.safeRadius != 0 && (place - field.player.sight()).isInside(origin.safeRadius);
    };
    if (pattern.ways <= 0 || pattern.layers <= 0) return;
    if (!rules.emitters.safeRadiusTestsEachBullet && isTooNear(origin.position)) return;
    const AtExit leaving([&] { --nesting_; });
    if (++nesting_ > deepestNesting) field.runtime.fault("each of these bullets shoots another at once, without end");
    // A bullet's modes may shoot while there are references to it, so the bullets must not move in memory.
    live.reserve(rules.bullets.most);
    const float aim = isAimedStyle(pattern.style) ? field.aimFrom(origin.position) : 0;
    const int count = pattern.ways * pattern.layers;
    int index = 0;
    for (; index < count && live.size() < rules.bullets.most; ++index) {
        field.runtime.charge();
        const auto [angle, speed] =
            courseOf(rules, field.random, pattern, index % pattern.ways, index / pattern.ways, aim);
        Bullet made = bulletOf(rules, pattern, origin, angle, speed);
        if (rules.emitters.safeRadiusTestsEachBullet && isTooNear(made.position)) continue;
        made.number = ++lastNumber_;
        Flight(field, live.emplace_back(std::move(made))).startModes();
    }
    lost = std::min<size_t>(lost + static_cast<size_t>(count - index), INT32_MAX);
    peak = std::max(peak, live.size());
}

void Bullets::advance(Field& field) {
    field.runtime.charge(live.size());
    if (!live.empty()) live.reserve(field.rules().bullets.most);
    const auto move = [&](size_t index) {
        if (!live[index].isGone) fly(field, live[index]);
    };
    if (field.rules().bullets.newestMovesFirst)
        for (size_t index = live.size(); index-- > 0;) move(index);
    else
        for (size_t index = 0; index < live.size(); ++index) move(index);
    std::erase_if(live, [](const Bullet& bullet) { return bullet.isGone; });
}

} // namespace kiln::mecl
