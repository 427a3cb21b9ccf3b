#include "lang/mecl/sim/field/laser_motion.h"

#include "lang/mecl/sim/field/flight.h"

namespace kiln::mecl {
namespace {

/// No laser hits before it is longer than this.
constexpr float harmlessLength = 16;

/// The part from `first` to `last` hits. Both are fractions of the laser's length.
void threaten(Field& field, const Laser& laser, float first, float last) {
    if (laser.length <= harmlessLength) return;
    const Vector direction = Vector::polar(laser.carrier.angle, 1);
    field.addBeam(laser.carrier.position + direction * (laser.length * first), direction, laser.length * (last - first),
                  laser.hitWidth(), laser.carrier.source, "laser");
}

/// Returns false for a laser that has its full length already.
bool grow(Laser& laser) {
    if (laser.length >= laser.settings.length) return false;
    laser.length = std::fmin(laser.length + laser.carrier.speed, laser.settings.length);
    return true;
}

bool hasLeft(Laser& laser, std::span<const Vector> points) {
    const bool isSpared = laser.carrier.sparedFor > 0;
    countDown(laser.carrier.sparedFor);
    return !isSpared && !anyOf(points, [&](Vector point) { return point.showsOnField(laser.width); });
}

bool advanceStraight(Field& field, Laser& laser) {
    constexpr int32_t hitsAtEnds = 2;
    constexpr float harmlessWidth = 3;
    Bullet& carrier = laser.carrier;
    LaserSettings& settings = laser.settings;
    Flight(field, laser).runModes();
    if (!grow(laser)) {
        laser.travelled += carrier.speed;
        carrier.position = carrier.position + carrier.velocity;
        if (settings.range > 0 && laser.length + laser.travelled > settings.range) {
            laser.length = settings.length = settings.range - laser.travelled;
            if (laser.length <= 0) return false;
        }
    }
    // Only its ends count, so one that crosses the whole field has left it too.
    if (hasLeft(laser, std::array{carrier.position, laser.tip()})) return false;
    const float harmlessEnd = (settings.flags & hitsAtEnds) != 0 ? 0 : 0.1F;
    if (laser.width > harmlessWidth) threaten(field, laser, harmlessEnd, 1 - harmlessEnd);
    return true;
}

/// Returns false once the last phase is over.
bool advancePhase(Laser& laser) {
    const LaserSettings& settings = laser.settings;
    while (laser.timeInPhase >= settings.times[laser.phase]) {
        if (laser.phase == Laser::narrowing) return false;
        laser.phase = static_cast<Laser::Phase>(laser.phase + 1);
        laser.timeInPhase = 0;
        if (laser.phase == Laser::staying) laser.width = settings.width;
        // The frame that ends the warning keeps its width, and is never skipped.
        if (laser.phase == Laser::widening) return true;
    }
    const float change =
        settings.width * static_cast<float>(laser.timeInPhase) / static_cast<float>(settings.times[laser.phase]);
    if (laser.phase == Laser::widening) laser.width = change;
    if (laser.phase == Laser::narrowing) laser.width = settings.width - change;
    return true;
}

bool advanceFixed(Field& field, Laser& laser) {
    constexpr int32_t followsBoss = 1;
    Bullet& root = laser.carrier;
    grow(laser);
    root.angle = normalAngle(root.angle + laser.turning);
    if ((laser.settings.flags & followsBoss) != 0 && field.boss()) root.position = field.boss()->position;
    root.position = root.position + laser.movement;
    if (!advancePhase(laser)) return false;
    ++laser.timeInPhase;
    if (laser.isHarmful()) threaten(field, laser, field.rules().lasers.fixedHitsFromRoot ? 0 : 0.1F, 0.9F);
    return true;
}

/// Moves the head from where it is at `time` to where it is a frame later.
void followBends(Laser& laser, int time) {
    Bullet& head = laser.carrier;
    const auto bend = std::find_if(laser.bends.rbegin(), laser.bends.rend(),
                                   [&](const Mode& mode) { return mode.integers[1] <= time; });
    const Mode mode = bend == laser.bends.rend() ? Mode() : *bend;
    const auto& [frames, start, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    const ModeKind kind = frames < 0 || int64_t{time} - start < frames ? mode.kind : ModeKind::none;
    if (kind == ModeKind::accelerate && s < highestKeepMarker) {
        head.head(head.angle, head.speed + r);
    } else if (kind == ModeKind::accelerate && time == start) {
        // With an angle of its own, this mode only adds to the velocity once.
        const Vector velocity = head.velocity + Vector::polar(s, r);
        head.head(velocity.angle(), velocity.length());
    }
    head.position = head.position + head.velocity;
    if (kind == ModeKind::curve) head.head(head.angle + unlessKept(s, 0), head.speed + unlessKept(r, 0));
}

/// Each point has a piece as long as its step, which begins half a step ahead of it.
void threatenAlongTrail(Field& field, const Laser& laser) {
    const std::vector<Vector>& trail = laser.trail;
    Vector step = laser.carrier.velocity;
    float distance = 0;
    for (size_t index = trail.size() - 1; index > 0; --index) {
        // The points that have not set off yet lie at the start, and have the step of the last that has.
        const bool hasSetOff = std::cmp_less_equal(trail.size() - 1 - index, laser.carrier.age);
        if (index + 1 < trail.size() && hasSetOff) step = trail[index + 1] - trail[index];
        const float length = std::sqrt(step.dot(step));
        distance += length;
        if (distance < harmlessLength) continue;
        field.addBeam(trail[index] + step * 0.5F, length > 0 ? step * (1 / length) : Vector{1, 0}, length,
                      laser.hitWidth(), laser.carrier.source, "laser");
        if (!hasSetOff) return;
    }
}

bool advanceCurved(Field& field, Laser& laser) {
    Bullet& head = laser.carrier;
    Flight(field, laser).runModes();
    if (head.age > 0) {
        followBends(laser, head.age - 1);
        laser.trail.erase(laser.trail.begin());
        laser.trail.push_back(head.position);
    }
    if (hasLeft(laser, laser.trail)) return false;
    threatenAlongTrail(field, laser);
    return true;
}

} // namespace

float Laser::hitWidth() const {
    constexpr float leastWide = 32;
    constexpr float edge = 16;
    if (kind == Kind::curved || width < leastWide) return width / 2;
    return width - (width + edge) / (kind == Kind::fixed ? 3.0F : 2.0F);
}

bool advanceLaser(Field& field, Laser& laser) {
    constexpr std::array byKind{advanceStraight, advanceFixed, advanceCurved};
    field.runtime.charge(1 + laser.trail.size());
    const bool isLeft = byKind[static_cast<size_t>(laser.kind)](field, laser);
    ++laser.carrier.age;
    return isLeft && !laser.carrier.isGone;
}

} // namespace kiln::mecl
