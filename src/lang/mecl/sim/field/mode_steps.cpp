#include "lang/mecl/sim/field/flight.h"

// What a mode that takes time does in each frame.
namespace kiln::mecl {
namespace {

enum Wall { top = 1, bottom = 2, left = 4, right = 8, onlyCounts = 16, hasOwnArea = 32 };

constexpr Vector middleOfField{0, fieldHeight / 2};
constexpr Vector halfOfField{fieldWidth / 2, fieldHeight / 2};

/// Returns -1 or 1 for each axis on which a place is past one of the `walls` of an area in the field's middle.
Vector sidesPassed(Vector place, int walls, Vector half) {
    const auto side = [&](float at, float middle, float most, Wall low, Wall high) {
        if (at < middle - most && (walls & low) != 0) return -1.0F;
        return at >= middle + most && (walls & high) != 0 ? 1.0F : 0.0F;
    };
    return {side(place.x, middleOfField.x, half.x, left, right), side(place.y, middleOfField.y, half.y, top, bottom)};
}

/// Returns the angle after a bounce off a side wall, or else off the top or the bottom.
float reflected(float angle, bool isAtSide) { return normalAngle(isAtSide ? -angle - halfTurn : -angle); }

} // namespace

void Flight::runModes() {
    std::vector<ActiveMode>& all = bullet_.activeModes;
    for (bool runs = true; runs;) {
        if (!bullet_.hasActive(Kind::appearLate)) startModes();
        if (all.empty()) return;
        const bool hasOneEnded = std::erase_if(all, [&](ActiveMode& active) { return !step(active); }) > 0;
        // The modes that go on then take a second step in this frame.
        runs = hasOneEnded && rules_.runAgainWhenOneEnds;
        if (rules_.runAgainWhenOneEnds) countDown(bullet_.protectedFor);
    }
}

bool Flight::setVelocity(Vector velocity) {
    constexpr float least = 1e-4F;
    bullet_.velocity = velocity;
    const bool hasDirection = std::abs(velocity.x) > least || std::abs(velocity.y) > least;
    if (hasDirection) bullet_.angle = velocity.angle();
    return hasDirection;
}

bool Flight::step(ActiveMode& active) {
    constexpr int burstFrames = 16;
    constexpr float burstSpeed = 5;
    const auto& [a, b, c, d] = active.mode.integers;
    const auto& [r, s, m, n] = active.mode.reals;
    const Kind kind = active.mode.kind;
    switch (kind) {
    case Kind::resize:
    case Kind::wrapAround: return true;
    case Kind::stopAndTurn: return turn(active);
    case Kind::bounce: return laser_ ? bounceLaser(active.mode) : bounce(active);
    case Kind::glide: return glide(active);
    case Kind::stayOutside: return ++active.elapsed < a && !(b != 0 && isHeadingAway());
    case Kind::appearLate: bullet_.isHidden = active.elapsed < a; break;
    default: break;
    }
    // The others end in a step of their own, in which they do nothing.
    if (active.elapsed >= (kind == Kind::burst ? burstFrames + 1 : a)) return false;
    switch (kind) {
    case Kind::burst:
        bullet_.velocity = Vector::polar(
            bullet_.angle, burstSpeed - static_cast<float>(active.elapsed) * burstSpeed / burstFrames + bullet_.speed);
        break;
    case Kind::accelerate:
    case Kind::reachSpeed:
        bullet_.speed += active.speed;
        if (setVelocity(bullet_.velocity + active.vector) && kind == Kind::accelerate &&
            rules_.accelerationMeasuresSpeed && !laser_)
            bullet_.speed = std::sqrt(bullet_.velocity.dot(bullet_.velocity));
        break;
    case Kind::curve: bullet_.head(bullet_.angle + unlessKept(s, 0), bullet_.speed + unlessKept(r, 0)); break;
    case Kind::home:
        bullet_.head(bullet_.angle + normalAngle(aim() + unlessKept(s, 0) - bullet_.angle) * unlessKept(m, 0),
                     speedFor(r));
        break;
    case Kind::drift:
        bullet_.position = bullet_.position + active.vector;
        if (rules_.driftNeverEnds) return true;
        break;
    default: break;
    }
    ++active.elapsed;
    return true;
}

bool Flight::glide(ActiveMode& active) {
    const auto& [frames, flags, c, d] = active.mode.integers;
    if (active.elapsed >= frames) {
        bullet_.position = active.vector;
        bullet_.head(bullet_.angle, active.speed);
        return false;
    }
    if (active.elapsed++ == 0) active.start = bullet_.position;
    const float part = eased(flags & UINT8_MAX, static_cast<float>(active.elapsed) / static_cast<float>(frames));
    setVelocity((active.vector - active.start) * part + active.start - bullet_.position);
    return true;
}

bool Flight::turn(ActiveMode& active) {
    const auto& [frames, rounds, way, d] = active.mode.integers;
    if (active.elapsed < frames) {
        const float lost = static_cast<float>(active.elapsed++) * bullet_.speed / static_cast<float>(frames);
        bullet_.velocity = Vector::polar(bullet_.angle, bullet_.speed - lost);
        return true;
    }
    float angle = bullet_.angle;
    if (way == fromOwn || way == randomFromOwn) angle += active.angle;
    if (way == fromAim || way == randomFromAim) angle = aim() + active.angle;
    if (way >= fromAimAtRemembered && way <= absolute) angle = active.angle;
    bullet_.head(angle, active.speed);
    // The frame of a turn counts as the first of the next round.
    active.elapsed = 1;
    return ++active.rounds < rounds;
}

bool Flight::bounce(ActiveMode& active) {
    const auto& [rounds, walls, c, d] = active.mode.integers;
    const auto& [speed, width, height, n] = active.mode.reals;
    Vector half = (walls & hasOwnArea) != 0 ? Vector{width, height} * 0.5F : halfOfField;
    if (field_.bounceArea.x > 0) half = field_.bounceArea * 0.5F;
    Vector& at = bullet_.position;
    if (std::abs(at.x) < half.x && std::abs(at.y - middleOfField.y) < half.y) return true;
    const Vector side = sidesPassed(at, walls, half);
    const bool reflects = (walls & onlyCounts) == 0;
    float angle = bullet_.angle;
    if (side.y != 0 && reflects)
        std::tie(at.y, angle) = std::pair(fieldHeight + 2 * side.y * half.y - at.y, reflected(angle, false));
    if (side.x != 0 && reflects) std::tie(at.x, angle) = std::pair(2 * side.x * half.x - at.x, reflected(angle, true));
    // The speed changes even past a wall that it does not bounce off.
    bullet_.head(angle, speed > highestKeepMarker ? speed : bullet_.speed);
    if (side.x != 0 || side.y != 0) ++active.rounds;
    return active.rounds < rounds;
}

/// A laser flies on through the wall, and a new one starts from there.
bool Flight::bounceLaser(const Mode& mode) {
    const int walls = mode.integers[1];
    const Vector tip = laser_->tip();
    const Vector side = sidesPassed(tip, walls, halfOfField);
    const Vector wall = middleOfField + Vector{side.x * halfOfField.x, side.y * halfOfField.y};
    const Vector way = tip - bullet_.position;
    const auto reflect = [&](bool isAtSide, float past, float whole) {
        const bool goesBack = field_.rules().lasers.bounceAtWall && whole != 0;
        field_.lasers.reflect(field_, *laser_, goesBack ? tip - way * (past / whole) : tip,
                              reflected(bullet_.angle, isAtSide), mode.reals[0] >= 0 ? mode.reals[0] : bullet_.speed);
    };
    if (side.y != 0 && (walls & onlyCounts) == 0) reflect(false, tip.y - wall.y, way.y);
    if (side.x != 0 && (walls & onlyCounts) == 0) reflect(true, tip.x - wall.x, way.x);
    return side.x == 0 && side.y == 0;
}

/// Returns whether the bullet is out of sight, and its line of flight misses the field.
bool Flight::isHeadingAway() const {
    const float radius = bullet_.type->spriteRadius();
    if (bullet_.position.showsOnField(radius)) return false;
    const Vector direction = Vector::polar(bullet_.angle, 1);
    bool hasCornerOnLeft = false;
    bool hasCornerOnRight = false;
    for (const Vector side : {Vector{-1, -1}, Vector{1, -1}, Vector{-1, 1}, Vector{1, 1}}) {
        const Vector corner{side.x * (halfOfField.x + radius), side.y * (halfOfField.y + radius)};
        const Vector way = middleOfField + corner - bullet_.position;
        if (direction.dot(way) < 0) continue;
        hasCornerOnLeft = hasCornerOnLeft || direction.cross(way) <= 0;
        hasCornerOnRight = hasCornerOnRight || direction.cross(way) >= 0;
    }
    return !hasCornerOnLeft || !hasCornerOnRight;
}

void Flight::resize() {
    std::erase_if(bullet_.activeModes, [&](ActiveMode& active) {
        if (active.mode.kind != Kind::resize) return false;
        const auto& [frames, easing, c, d] = active.mode.integers;
        const auto& [from, to, m, n] = active.mode.reals;
        const float part = static_cast<float>(++active.elapsed) / static_cast<float>(std::max(frames, 1));
        bullet_.size = from + (to - from) * eased(easing, part);
        return active.elapsed >= frames;
    });
}

void Flight::wrapAround() {
    std::erase_if(bullet_.activeModes, [&](ActiveMode& active) {
        if (active.mode.kind != Kind::wrapAround) return false;
        const float radius = bullet_.type->spriteRadius();
        if (bullet_.position.showsOnField(radius)) return false;
        Vector side = sidesPassed(bullet_.position, active.mode.integers[1], halfOfField);
        if (side.y != 0) side.x = 0;
        bullet_.position =
            bullet_.position - Vector{side.x * (halfOfField.x + radius), side.y * (halfOfField.y + radius)} * 2;
        return (side.x != 0 || side.y != 0) && ++active.rounds >= active.mode.integers[0];
    });
}

} // namespace kiln::mecl
