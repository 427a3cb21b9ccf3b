#include "lang/mecl/sim/field/flight.h"

// What each mode does when a bullet comes to it.
namespace kiln::mecl {
namespace {

/// Counting from the lowest.
constexpr int byteOf(int32_t packed, int index) { return packed >> (8 * index) & 0xFF; }

} // namespace

float Flight::angleFor(float written, float offset) {
    // The further markers are 1999999, 2999999 and so on.
    enum Marker { aimed = 1, asWritten, aimedAtRandom, ownAtRandom, awayFromBoss };
    constexpr float markerStep = 1e6F;
    if (written <= -rules_.markerBound) return bullet_.angle;
    if (!(written >= rules_.markerBound)) return written;
    const float extra = unlessKept(offset, 0);
    const float marker = rules_.haveFurtherAngleMarkers ? std::fmin(std::round(written / markerStep), awayFromBoss) : 0;
    switch (static_cast<int>(marker)) {
    case asWritten: return written;
    case aimedAtRandom: return aim() + extra * field_.random.signedUnit();
    case ownAtRandom: return bullet_.angle + extra * field_.random.signedUnit();
    case awayFromBoss: return field_.boss() ? (bullet_.position - field_.boss()->position).angle() : bullet_.angle;
    default: return aim() + extra;
    }
}

bool Flight::mustWait(const Mode& mode) const {
    return mode.kind == Kind::none || anyOf(bullet_.activeModes, [&](const ActiveMode& other) {
               const Kind kind = other.mode.kind;
               return (!mode.isSimultaneous && kind != Kind::stayOutside) ||
                      (kind == mode.kind && rules_.waitForOwnKind);
           });
}

void Flight::startModes() {
    while (bullet_.modes && bullet_.nextMode < bullet_.modes->size()) {
        const Mode& mode = (*bullet_.modes)[bullet_.nextMode];
        if (mustWait(mode)) return;
        ++bullet_.nextMode;
        field_.runtime.charge();
        if (!(laser_ && actOnLaser(mode)) && !actAtOnce(mode)) begin(mode);
    }
}

const Mode& Flight::secondHalf() {
    static constexpr Mode absent;
    return bullet_.nextMode < bullet_.modes->size() ? (*bullet_.modes)[bullet_.nextMode++] : absent;
}

bool Flight::actOnLaser(const Mode& mode) {
    const bool isTimed = laser_->kind == Laser::Kind::curved && field_.rules().lasers.curvedTimeTheirModes;
    switch (mode.kind) {
    case Kind::accelerate:
    case Kind::curve:
        if (isTimed && laser_->bends.size() < mostModeSlots) laser_->bends.push_back(mode);
        return isTimed;
    case Kind::stopAndTurn: return isTimed;
    case Kind::bounce: return laser_->kind == Laser::Kind::curved || mode.integers[0] <= laser_->bounces;
    case Kind::mark: laser_->id = mode.integers[0]; return true;
    case Kind::stayOutside: bullet_.sparedFor = std::max(bullet_.sparedFor, mode.integers[0]); return true;
    case Kind::protect:
    case Kind::reshape:
    case Kind::shoot:
    case Kind::shootPacked:
    case Kind::goToSlot:
    case Kind::pause: return false;
    default: return true;
    }
}

bool Flight::actAtOnce(const Mode& mode) {
    constexpr std::array fadeFrames{10, 16, 32};
    constexpr float stepsBackToFade = 4;
    const auto& [a, b, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    switch (mode.kind) {
    case Kind::fadeIn:
        bullet_.fadingFor = fadeFrames[static_cast<size_t>(std::clamp(a, 0, 2))];
        bullet_.position = bullet_.position - bullet_.velocity * stepsBackToFade;
        break;
    case Kind::protect: bullet_.protectedFor = a; break;
    case Kind::stayOutside:
        if (rules_.stayingOutsideIsActive) return false;
        bullet_.sparedFor = a;
        break;
    case Kind::reshape:
        bullet_.type = &bulletTypeOf(field_.rules(), a);
        bullet_.colour = b & INT16_MAX;
        if (rules_.reshapeChangesHitSize) bullet_.hitRadius = bullet_.type->hitRadius;
        break;
    case Kind::setHitRadius: bullet_.hitRadius = r < 0 ? bullet_.type->hitRadius : r; break;
    case Kind::mark: bullet_.mark = a; break;
    case Kind::vanish: bullet_.isGone = true; break;
    case Kind::setCourse: setCourse(r, s); break;
    case Kind::remember:
        bullet_.rememberedPosition = bullet_.position;
        bullet_.rememberedAngle = bullet_.angle;
        break;
    case Kind::goToSlot:
        if (b > 0) bullet_.loopsLeft = bullet_.loopsLeft > 0 ? bullet_.loopsLeft - 1 : b;
        if (b <= 0 || bullet_.loopsLeft > 0) bullet_.nextMode = static_cast<uint32_t>(a);
        break;
    case Kind::shoot:
    case Kind::shootPacked: shoot(mode, secondHalf()); break;
    case Kind::shootLaser: shootLaser(mode, secondHalf()); break;
    case Kind::makeEnemy: makeEnemy(mode); break;
    case Kind::appearLate: return a <= 0;
    case Kind::pause: return a <= 0 && rules_.runAgainWhenOneEnds;
    default: return mode.kind == Kind::idle || mode.kind == Kind::unknown;
    }
    return true;
}

/// This mode has kept the markers of the oldest games. An angle a little above 999 is an offset from the aim.
void Flight::setCourse(float angle, float speed) {
    constexpr float aimMarker = 999;
    constexpr float highestOffset = 9990;
    if (angle >= highestOffset)
        angle = angleFor(angle);
    else if (angle >= -highestKeepMarker)
        angle = aim() + (angle - aimMarker);
    bullet_.head(angle < highestKeepMarker ? bullet_.angle : angle, speed < highestKeepMarker ? bullet_.speed : speed);
}

void Flight::makeEnemy(const Mode& mode) {
    if (!mode.maker || !mode.maker->callee) return;
    Enemy& made = field_.spawnOrphan(*mode.maker->callee, bullet_.position);
    for (size_t index = 0; index < mode.integers.size(); ++index) {
        made.variables[index] = Number::of(mode.integers[index]);
        made.variables[Enemy::firstFloat + index] = Number::of(mode.reals[index]);
    }
}

void Flight::shoot(const Mode& mode, const Mode& second) {
    const auto& [a, b, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    const std::array<int32_t, 4>& more = second.integers;
    const bool isPacked = mode.kind == Kind::shootPacked || laser_;
    BulletPattern pattern =
        isPacked ? BulletPattern{byteOf(a & INT32_MAX, 3),  byteOf(a, 2),    byteOf(a, 1), countOf(b), countOf(more[0]),
                                 angleFor(second.reals[0]), second.reals[1], speedFor(r),  s}
                 : BulletPattern{a,           more[0],          more[1],     countOf(c),      countOf(d),
                                 angleFor(r), unlessKept(s, 0), speedFor(m), unlessKept(n, 0)};
    pattern.modes = bullet_.modes;
    pattern.firstMode = static_cast<uint32_t>(isPacked ? byteOf(a, 0) : b);
    field_.bullets.shoot(field_, pattern, {laser_ ? laser_->tip() : bullet_.position, bullet_.source});
    if (isPacked ? a < 0 : more[2] != 0) bullet_.isGone = true;
}

void Flight::shootLaser(const Mode& mode, const Mode& second) {
    constexpr int32_t endsBullet = 0x10000;
    const auto& [a, b, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    const bool isFixed = a == 1;
    const std::array<float, 4>& more = second.reals;
    const BulletPattern pattern{.shape = b,
                                .colour = c,
                                .angle = angleFor(r),
                                .speed = speedFor(s),
                                .distance = more[isFixed ? 1 : 2],
                                .modes = bullet_.modes,
                                .firstMode = static_cast<uint32_t>(isFixed ? byteOf(d, 1) : second.integers[2])};
    field_.lasers.shoot(field_, isFixed ? Laser::Kind::fixed : Laser::Kind::straight, pattern,
                        {m, n, isFixed ? 0 : more[0], more[isFixed ? 0 : 1], second.integers, isFixed ? d : 0},
                        {bullet_.position, bullet_.source});
    if ((isFixed ? d & endsBullet : d) != 0) bullet_.isGone = true;
}

void Flight::begin(const Mode& mode) {
    constexpr int isRelative = 0x100;
    const auto& [a, b, c, d] = mode.integers;
    const auto& [r, s, m, n] = mode.reals;
    ActiveMode active{mode};
    switch (mode.kind) {
    case Kind::accelerate:
    case Kind::reachSpeed:
        active.speed = mode.kind == Kind::accelerate ? r : (r - bullet_.speed) / static_cast<float>(a);
        active.vector = Vector::polar(normalAngle(angleFor(s, m)), active.speed);
        break;
    case Kind::drift: active.vector = Vector::polar(r, s); break;
    case Kind::glide:
        active.vector = Vector{r, s} + ((b & isRelative) != 0 ? bullet_.position : Vector());
        active.speed = bullet_.speed;
        break;
    case Kind::stopAndTurn: planTurn(active); break;
    default: break;
    }
    std::vector<ActiveMode>& all = bullet_.activeModes;
    std::erase_if(all, [&](const ActiveMode& other) { return other.mode.kind == mode.kind; });
    all.insert(findIf(all, [&](const ActiveMode& other) { return other.mode.kind > mode.kind; }), active);
}

/// Works out the angle and the speed after the stop. `turn` may add the bullet's own angle to it, or that to the
/// player.
void Flight::planTurn(ActiveMode& active) {
    constexpr float lowestRememberedMarker = 9999990;
    const auto& [r, s, m, n] = active.mode.reals;
    const auto angle = [&, written = r, offset = m] {
        return written >= lowestRememberedMarker ? bullet_.rememberedAngle : angleFor(written, offset);
    };
    active.speed = speedFor(s);
    switch (active.mode.integers[2]) {
    case fromAimAtRemembered: active.angle = field_.aimFrom(bullet_.rememberedPosition) + angle(); break;
    case fromRemembered: active.angle = bullet_.rememberedAngle + angle(); break;
    case randomFromOwn:
    case randomFromAim: active.angle = field_.random.signedUnit() * r; break;
    case randomSpeed: active.speed = bullet_.speed + field_.random.signedUnit() * s; break;
    default: active.angle = angle();
    }
}

} // namespace kiln::mecl
