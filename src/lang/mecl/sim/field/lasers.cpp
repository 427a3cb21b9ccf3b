#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// Returns whether any of it is left.
bool advanceFixed(Field& field, Laser& laser) {
    constexpr int32_t followsBoss = 1;
    constexpr float warningWidth = 2;
    Bullet& root = laser.head;
    const LaserSettings& settings = laser.settings;
    const Enemy* boss = (settings.flags & followsBoss) != 0 ? field.boss() : nullptr;
    root.position = boss ? boss->position() : root.position + laser.movement;
    root.angle += laser.turning;
    if (laser.length < settings.length) laser.length = std::fmin(laser.length + root.speed, settings.length);
    laser.points = {root.position, root.position + Vector::polar(root.angle, laser.length)};
    enum Phase : size_t { warning, widening, staying, narrowing };
    int64_t time = root.age++;
    size_t phase = warning;
    for (; phase < settings.times.size() && time >= settings.times[phase]; ++phase)
        time -= std::max(settings.times[phase], 0);
    if (phase == settings.times.size()) return false;
    const float part = static_cast<float>(time) / static_cast<float>(settings.times[phase]);
    laser.width = std::fmax(settings.width * std::array{0.0F, part, 1.0F, 1 - part}[phase], warningWidth);
    laser.isHarmful = phase == widening || phase == staying;
    return true;
}

/// Shortens it from its tail.
void trimTo(std::vector<Vector>& points, float length) {
    size_t first = points.size() - 1;
    for (; first > 0; --first) {
        const Vector piece = points[first - 1] - points[first];
        const float size = piece.length();
        if (size > length) points[first - 1] = points[first] + piece * (length / size);
        length -= size;
        if (length <= 0) break;
    }
    points.erase(points.begin(), points.begin() + static_cast<ptrdiff_t>(first > 0 ? first - 1 : 0));
}

bool advanceFlying(Field& field, Laser& laser) {
    constexpr int framesOfGrace = 30;
    constexpr size_t mostPoints = 1024;
    constexpr float margin = 32;
    Bullet& head = laser.head;
    std::vector<Vector>& points = laser.points;
    const LaserSettings& settings = laser.settings;
    const float angle = head.angle;
    fly(field, head);
    const bool isStraight = laser.kind == Laser::Kind::straight;
    const float step = isStraight ? head.velocity.length() : 0;
    laser.travelled += step;
    const bool hasArrived = isStraight && settings.range > 0 && laser.travelled > settings.range;
    if (!hasArrived && (!isStraight || head.angle != angle)) points.emplace_back();
    if (!hasArrived) points.back() = head.position;
    if (points.size() >
        (isStraight ? mostPoints : std::clamp<size_t>(static_cast<uint32_t>(settings.times[0]), 2, mostPoints)))
        points.erase(points.begin());
    if (isStraight) {
        laser.length = hasArrived ? laser.length - step
                                  : std::fmin(laser.length + step, std::fmax(settings.length, settings.firstLength));
        if (hasArrived && laser.length <= 0) return false;
        if (laser.length > 0) trimTo(points, laser.length);
    }
    if (head.isGone) return false;
    if (head.age <= std::max(head.sparedUntil, framesOfGrace)) return true;
    const Vector middle{0, fieldHeight / 2};
    for (size_t index = 1; index < points.size(); ++index)
        if (nearestOn(points[index - 1], points[index], middle).isOnField(settings.width + margin)) return true;
    return false;
}

} // namespace

void Lasers::shoot(Field& field, Laser::Kind kind, const BulletPattern& pattern, const LaserSettings& settings,
                   Vector origin, int32_t id) {
    if (live.size() + fresh_.size() >= field.rules().mostLasers) return;
    Laser laser{kind, settings, bulletOf(field.rules(), pattern, origin, pattern.angle, pattern.speed), id};
    Bullet& head = laser.head;
    head.hasTimedModes = kind == Laser::Kind::curved && field.rules().curvedLasersTimeTheirModes;
    laser.width = settings.width;
    laser.length = laser.travelled = kind == Laser::Kind::curved ? 0 : std::fmax(settings.firstLength, 0);
    laser.points = {head.position, head.position + Vector::polar(head.angle, laser.length)};
    if (kind == Laser::Kind::straight) head.position = laser.points[1];
    fresh_.push_back(std::move(laser));
    peak = std::max(peak, live.size() + fresh_.size());
}

bool Lasers::control(Meaning meaning, Arguments args) {
    if (meaning < op::placeLaser || meaning > op::clearLaser) return false;
    for (std::vector<Laser>* list : {&live, &fresh_}) {
        const auto isMeant = [&](const Laser& laser) { return laser.id == args.integer(0) && laser.id != 0; };
        if (meaning == op::clearLaser) std::erase_if(*list, isMeant);
        const auto laser = findIf(*list, isMeant);
        if (laser == list->end()) continue;
        switch (meaning) {
        case op::placeLaser: laser->head.position = args.point(1); break;
        case op::moveLaser: laser->movement = args.point(1); break;
        case op::setLaserSpeed: laser->head.speed = args[1]; break;
        case op::setLaserWidth: laser->settings.width = args[1]; break;
        case op::setLaserAngle: laser->head.angle = args[1]; break;
        default: laser->turning = args[1];
        }
        break;
    }
    return true;
}

void Lasers::cancel(Vector centre, float radius) {
    for (std::vector<Laser>* list : {&live, &fresh_})
        std::erase_if(*list, [&](const Laser& laser) {
            return (laser.points.front() - centre).isWithin(radius) && (laser.head.position - centre).isWithin(radius);
        });
}

void Lasers::advance(Field& field) {
    std::move(fresh_.begin(), fresh_.end(), std::back_inserter(live));
    fresh_.clear();
    for (Laser& laser : live) {
        field.runtime.charge(laser.points.size());
        laser.head.isGone =
            !(laser.kind == Laser::Kind::fixed ? advanceFixed(field, laser) : advanceFlying(field, laser));
        // Only the middle half of a laser's width hits the player.
        for (size_t index = 1; index < laser.points.size() && laser.isHarmful && !laser.head.isGone; ++index)
            if (field.touchesPlayer(nearestOn(laser.points[index - 1], laser.points[index], field.player.position),
                                    laser.width / 4))
                field.hitPlayer("laser");
    }
    std::erase_if(live, [](const Laser& laser) { return laser.head.isGone; });
}

} // namespace kiln::mecl
