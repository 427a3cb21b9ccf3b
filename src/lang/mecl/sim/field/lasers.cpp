#include "lang/mecl/sim/field/laser_motion.h"

// The lasers' coming and going.
namespace kiln::mecl {
namespace {

constexpr int framesOfGrace = 30;

bool isGone(const Laser& laser) { return laser.carrier.isGone; }

} // namespace

Laser* Lasers::add(const Rules& rules, Laser laser) {
    constexpr uint32_t firstOwnId = 0x10000;
    if (live.size() >= rules.lasers.most) return nullptr;
    laser.carrier.number = ++lastNumber_;
    laser.carrier.sparedFor = framesOfGrace;
    laser.id = static_cast<int32_t>(firstOwnId + lastNumber_);
    peak = std::max(peak, live.size() + 1);
    return &live.emplace_back(std::move(laser));
}

Laser* Lasers::shoot(Field& field, Laser::Kind kind, const BulletPattern& pattern, const LaserSettings& settings,
                     const ShotOrigin& origin) {
    constexpr float warningWidth = 2;
    constexpr int mostPoints = 1024;
    Laser laser{.kind = kind,
                .settings = settings,
                .carrier = bulletOf(field.rules(), pattern, origin, pattern.angle, pattern.speed),
                .width = kind == Laser::Kind::fixed ? warningWidth : settings.width,
                .length = kind == Laser::Kind::curved ? 0 : settings.firstLength,
                .firstMode = pattern.firstMode,
                .phase = kind == Laser::Kind::fixed ? Laser::warning : Laser::staying};
    if (kind == Laser::Kind::curved)
        laser.trail.assign(static_cast<size_t>(std::clamp(settings.times[0], 2, mostPoints)), laser.carrier.position);
    return add(field.rules(), std::move(laser));
}

void Lasers::reflect(Field& field, const Laser& original, Vector place, float angle, float speed) {
    const Bullet& carrier = original.carrier;
    const BulletPattern pattern{.colour = carrier.colour,
                                .angle = angle,
                                .speed = speed,
                                .modes = carrier.modes,
                                .firstMode = original.firstMode};
    if (Laser* made = shoot(field, original.kind, pattern, original.settings, {place, carrier.source})) {
        made->carrier.type = carrier.type;
        made->bounces = original.bounces + 1;
    }
}

bool Lasers::control(Meaning meaning, Arguments args) {
    if (meaning < op::placeLaser || meaning > op::clearLaser) return false;
    const auto isMeant = [&](const Laser& laser) { return laser.id == args.integer(0) && laser.id != 0; };
    if (meaning == op::clearLaser) std::erase_if(live, isMeant);
    const auto laser = findIf(live, isMeant);
    if (laser == live.end()) return true;
    switch (meaning) {
    case op::placeLaser: laser->carrier.position = args.point(1); break;
    case op::moveLaser: laser->movement = args.point(1); break;
    case op::setLaserSpeed: laser->carrier.speed = args[1]; break;
    case op::setLaserWidth: laser->width = args[1]; break;
    case op::setLaserAngle: laser->carrier.angle = args[1]; break;
    default: laser->turning = args[1];
    }
    return true;
}

/// The laser is tested in pieces. Each run of pieces that is left flies on as a straight laser, except that a fixed
/// laser keeps the run at its root.
void Lasers::cut(const Rules& rules, Laser& laser, Vector centre, float radius) {
    constexpr float piece = 16;
    constexpr float mostPieces = 256;
    constexpr float shortestRest = 24;
    constexpr float speedOfRest = 8;
    const Vector step = Vector::polar(laser.carrier.angle, piece);
    const auto placeOf = [&](float index) { return laser.carrier.position + step * index; };
    std::vector<bool> areHit(static_cast<size_t>(std::fmin(std::fmax(laser.length / piece, 0), mostPieces)));
    for (size_t index = 0; index < areHit.size(); ++index)
        areHit[index] = (placeOf(static_cast<float>(index) + 0.5F) - centre).isWithin(radius);
    if (!contains(areHit, true)) return;
    const bool isFixed = laser.kind == Laser::Kind::fixed;
    const auto firstHit = std::find(areHit.begin(), areHit.end(), true);
    for (auto first = isFixed ? firstHit : areHit.begin(); first != areHit.end();) {
        first = std::find(first, areHit.end(), false);
        const auto last = std::find(first, areHit.end(), true);
        const auto offset = static_cast<float>(first - areHit.begin());
        Laser rest = laser;
        rest.carrier.position = placeOf(offset);
        rest.length = rest.settings.length = static_cast<float>(last - first) * piece;
        rest.travelled += offset * piece;
        if (isFixed) {
            rest.kind = Laser::Kind::straight;
            rest.phase = Laser::staying;
            rest.settings.range = laser.settings.length;
            rest.settings.flags = 0;
            rest.carrier.modes.reset();
            rest.carrier.head(rest.carrier.angle, speedOfRest);
        }
        if (Laser* made = rest.length > shortestRest ? add(rules, std::move(rest)) : nullptr; made && !isFixed)
            made->id = laser.id;
        first = last;
    }
    laser.length = static_cast<float>(firstHit - areHit.begin()) * piece;
    laser.carrier.isGone = !isFixed;
}

void Lasers::cancel(Field& field, Vector centre, float radius) {
    for (size_t index = 0, count = live.size(); index < count; ++index) {
        Laser& laser = live[index];
        field.runtime.charge(16);
        if (laser.carrier.protectedFor > 0) continue;
        if (laser.kind != Laser::Kind::curved)
            cut(field.rules(), laser, centre, radius);
        else
            laser.carrier.isGone = allOf(laser.trail, [&](Vector point) { return (point - centre).isWithin(radius); });
    }
    std::erase_if(live, isGone);
}

void Lasers::advance(Field& field) {
    // The game knows the next laser before it moves one, so what the last laser makes waits a frame.
    bool wasLast = live.empty();
    for (size_t index = 0; !wasLast; ++index) {
        wasLast = index + 1 == live.size();
        Laser& laser = live[index];
        laser.carrier.isGone = !advanceLaser(field, laser);
    }
    std::erase_if(live, isGone);
}

} // namespace kiln::mecl
