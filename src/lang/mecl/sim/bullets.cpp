#include "lang/mecl/sim/bullets.h"

#include "support/portable_math.h"

namespace kiln::mecl {
namespace {

enum ModeFlag : int32_t {
    burst = 1,
    accelerate = 4,
    curve = 8,
    stopAndTurn = 16,
    bounce = 64,
    stayOutside = 256,
    reshape = 512,
    vanish = 1024,
    wrapAround = 4096,
    shootAgain = 8192,
    lookOfOffspring = 16384,
    goToSlot = 65536,
    setCourse = 262144,
    drift = 524288,
    reachCourse = 2097152,
    resize = 4194304,
    appearLate = 67108864,
    pause = INT32_MIN,
};

/// Bounces off the walls or comes back through the opposite ones. Returns whether it did.
bool meetWalls(Bullet& bullet, const Mode& mode) {
    enum Wall { top = 1, bottom = 2, left = 4, right = 8 };
    Vector& at = bullet.position;
    const auto passed = [&](Wall wall, bool beyond) { return beyond && (mode.integers[1] & wall) != 0; };
    const bool across = passed(left, at.x < -fieldWidth / 2) || passed(right, at.x > fieldWidth / 2);
    const bool along = passed(top, at.y < 0) || passed(bottom, at.y > fieldHeight);
    if (mode.flag == wrapAround) {
        at = at - Vector{across ? std::copysign(fieldWidth, at.x) : 0, along ? std::copysign(fieldHeight, at.y) : 0};
    } else if (across || along) {
        at = {across ? std::copysign(fieldWidth, at.x) - at.x : at.x, !along     ? at.y
                                                                      : at.y < 0 ? -at.y
                                                                                 : 2 * fieldHeight - at.y};
        const float angle = across ? halfTurn - bullet.angle : bullet.angle;
        bullet.head(along ? -angle : angle, mode.reals[0] <= -990 ? bullet.speed : mode.reals[0]);
    }
    return across || along;
}

} // namespace

/// An angle and a speed.
std::pair<float, float> Bullets::courseOf(const Volley& volley, int way, int layer, float aim) {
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
    case randomFan: return {angle + volley.angleStep * randomSigned(), speed};
    case randomRing:
        return {angle + around + twist, volley.speed + volley.lastSpeed * static_cast<float>(tracer_.random())};
    case scatter: {
        const float spread = volley.angleStep * randomSigned();
        return {angle + spread, volley.speed + volley.lastSpeed * static_cast<float>(tracer_.random())};
    }
    case aimedStar:
    case star: {
        const int row = (layer + volley.layers % 2) / 2;
        const float side =
            (static_cast<float>(row) + (volley.layers % 2 == 0 ? 0.5F : 0)) * (layer % 2 == 0 ? 1.0F : -1.0F);
        return {angle + around + volley.angleStep * side,
                volley.speed + (volley.lastSpeed - volley.speed) * part(row, (volley.layers - 1) / 2)};
    }
    case peanut:
    case gapPeanut: return {angle + around, volley.speed + volley.lastSpeed * std::abs(portable::sin(around))};
    default: return {angle + around + twist, speed};
    }
}

void Bullets::shoot(const Volley& volley, Vector origin, Span span) {
    lastShot_ = span;
    const float aim = (player_ - origin).angle();
    for (int layer = 0; layer < volley.layers && volley.ways > 0 && live_.size() < most; ++layer)
        for (int way = 0; way < volley.ways && live_.size() < most; ++way) {
            tracer_.step(span);
            const auto [angle, speed] = courseOf(volley, way, layer, aim);
            Bullet& bullet = live_.emplace_back();
            bullet.head(angle, speed);
            bullet.position = origin + Vector::polar(angle, volley.distance);
            bullet.shape = volley.shape;
            bullet.colour = volley.colour;
            bullet.modes = volley.modes;
            bullet.nextMode = volley.firstMode;
        }
}

/// Large values mean the bullet's own angle, or the way to the player.
float Bullets::angleFor(const Bullet& bullet, float given) const {
    return given <= -990 ? bullet.angle : given >= 990 ? (player_ - bullet.position).angle() : given;
}

void Bullets::start(Bullet& bullet, const Mode& mode) {
    const auto& [a, b, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    Bullet::Effect effect{&mode};
    switch (mode.flag) {
    case stayOutside: bullet.spared = a; return;
    case reshape: std::tie(bullet.shape, bullet.colour) = std::pair(a, b); return;
    case vanish: bullet.gone = true; return;
    case goToSlot: bullet.nextMode = static_cast<uint32_t>(a); return;
    case setCourse: return bullet.head(angleFor(bullet, r), s <= -990 ? bullet.speed : s);
    case shootAgain: {
        const Modes& modes = *bullet.modes;
        const Mode* look = bullet.nextMode < modes.size() && modes[bullet.nextMode].flag == lookOfOffspring
                               ? &modes[bullet.nextMode]
                               : nullptr;
        if (offspring_.size() < most)
            offspring_.emplace_back(Volley{a, look ? look->integers[0] : bullet.shape,
                                           look ? look->integers[1] : bullet.colour, c, d, angleFor(bullet, r), s,
                                           m <= -990 ? bullet.speed : m, n, 0, bullet.modes, static_cast<uint32_t>(b)},
                                    bullet.position);
        bullet.gone = look && look->integers[2] > 0;
        return;
    }
    case accelerate: effect.push = Vector::polar(angleFor(bullet, s), r); break;
    case drift: effect.push = Vector::polar(angleFor(bullet, r), s); break;
    case reachCourse:
        effect.push =
            (Vector::polar(angleFor(bullet, s), r) - bullet.velocity) * (1 / static_cast<float>(std::max(a, 1)));
        break;
    case appearLate: bullet.hidden = a; return;
    case burst:
    case curve:
    case stopAndTurn:
    case bounce:
    case wrapAround:
    case resize:
    case pause: break;
    default: return;
    }
    std::erase_if(bullet.effects, [&](const Bullet::Effect& other) { return other.mode->flag == mode.flag; });
    bullet.effects.push_back(effect);
}

void Bullets::startModes(Bullet& bullet) {
    const Modes& modes = *bullet.modes;
    // The bound ends a loop of slots in which nothing takes time.
    for (size_t started = 0;
         started < modes.size() && bullet.nextMode < modes.size() && !bullet.gone && bullet.hidden <= 0; ++started) {
        const Mode& mode = modes[bullet.nextMode];
        if (mode.flag == 0 || (!mode.simultaneous && !bullet.effects.empty())) return;
        ++bullet.nextMode;
        tracer_.step(lastShot_);
        start(bullet, mode);
    }
}

bool Bullets::turn(Bullet& bullet, Bullet::Effect& effect) {
    enum Way { relative, aimed, absolute = 4, atRandom };
    const Mode& mode = *effect.mode;
    if (effect.elapsed <= mode.integers[0]) {
        bullet.velocity = Vector::polar(bullet.angle, bullet.speed * (1 - static_cast<float>(effect.elapsed - 1) /
                                                                              static_cast<float>(mode.integers[0])));
        return true;
    }
    const int way = mode.integers[2];
    const float by = mode.reals[0];
    bullet.head(way == absolute ? angleFor(bullet, by)
                : way == aimed  ? (player_ - bullet.position).angle() + unlessKept(by, 0)
                                : bullet.angle + unlessKept(by, 0) * (way >= atRandom ? randomSigned() : 1),
                mode.reals[1] <= -990 ? bullet.speed : mode.reals[1]);
    effect.elapsed = 0;
    return ++effect.rounds < mode.integers[1];
}

bool Bullets::apply(Bullet& bullet, Bullet::Effect& effect) {
    constexpr int burstFrames = 16;
    const Mode& mode = *effect.mode;
    const int frames = mode.integers[0];
    const int elapsed = ++effect.elapsed;
    switch (mode.flag) {
    case burst:
        bullet.velocity =
            Vector::polar(bullet.angle, bullet.speed + 5 * (1 - static_cast<float>(elapsed) / burstFrames));
        return elapsed < burstFrames;
    case accelerate:
    case reachCourse:
        bullet.velocity = bullet.velocity + effect.push;
        bullet.speed = bullet.velocity.length();
        if (bullet.speed > 1e-4F) bullet.angle = bullet.velocity.angle();
        break;
    case curve: bullet.head(bullet.angle + mode.reals[1], bullet.speed + mode.reals[0]); break;
    case drift: bullet.position = bullet.position + effect.push; break;
    case resize:
        bullet.size = mode.reals[0] + (mode.reals[1] - mode.reals[0]) *
                                          eased(mode.integers[1],
                                                static_cast<float>(elapsed) / static_cast<float>(std::max(frames, 1)));
        break;
    case stopAndTurn: return turn(bullet, effect);
    case bounce:
    case wrapAround: return !meetWalls(bullet, mode) || ++effect.rounds < frames;
    default: break;
    }
    return elapsed < frames;
}

void Bullets::advance() {
    constexpr float margin = 32;
    size_t effects = 0;
    for (Bullet& bullet : live_) {
        if (bullet.modes) startModes(bullet);
        if (bullet.hidden > 0) {
            --bullet.hidden;
            continue;
        }
        effects += bullet.effects.size();
        std::erase_if(bullet.effects, [&](Bullet::Effect& effect) { return !apply(bullet, effect); });
        bullet.position = bullet.position + bullet.velocity;
        if (bullet.spared > 0)
            --bullet.spared;
        else
            bullet.gone = bullet.gone || !bullet.position.isOnField(margin);
    }
    tracer_.step(lastShot_, live_.size() / 8 + effects / 2);
    std::erase_if(live_, [](const Bullet& bullet) { return bullet.gone; });
    for (const auto& [volley, origin] : offspring_) shoot(volley, origin, lastShot_);
    offspring_.clear();
}

void Bullets::clear(Vector centre, float radius) {
    tracer_.step(lastShot_, live_.size() / 4);
    std::erase_if(live_, [&](const Bullet& bullet) { return !((bullet.position - centre).length() > radius); });
}

} // namespace kiln::mecl
