#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// Huge numbers in the place of an angle stand for one that is worked out in flight.
enum class AngleRule { keep, asWritten, aimed, aimedAtRandom, ownAtRandom, awayFromBoss };

AngleRule ruleOfAngle(float angle) {
    // The older games write 999 for `aimed`, and the later ones 999999, 1999999 and so on for one rule after another.
    constexpr std::pair<float, AngleRule> upperBounds[] = {{990, AngleRule::asWritten},
                                                           {1999990, AngleRule::aimed},
                                                           {2999990, AngleRule::asWritten},
                                                           {3999990, AngleRule::aimedAtRandom},
                                                           {4999990, AngleRule::ownAtRandom}};
    if (angle <= highestKeepMarker) return AngleRule::keep;
    for (const auto& [bound, rule] : upperBounds)
        if (angle < bound) return rule;
    return AngleRule::awayFromBoss;
}

/// In `setCourse`, a number a little above 999 is an offset from the angle to the player.
float aimOffsetIn(float angle) {
    constexpr float aimMarker = 999;
    constexpr float bound = 9990;
    return angle < bound ? angle - aimMarker : 0;
}

/// In `stopAndTurn`, numbers from here on stand for the angle that `remember` has kept.
constexpr float lowestRememberedMarker = 9999990;

/// Counting from the lowest.
constexpr int byteOf(int32_t packed, int index) { return packed >> (8 * index) & 0xFF; }

/// Carries one bullet through a frame. A mode's ints are `a` to `d`, and its floats `r`, `s`, `m` and `n`, as in the
/// community's reference.
class Flight {
public:
    Flight(Field& field, Bullet& bullet) : field_(field), bullet_(bullet) {}

    void startModes() {
        const Modes& modes = *bullet_.modes;
        // The bound ends a loop of slots in which nothing takes time.
        for (size_t started = 0; started < 4 * modes.size() && bullet_.nextMode < modes.size(); ++started) {
            const Mode& mode = modes[bullet_.nextMode];
            if (mustWait(mode)) return;
            ++bullet_.nextMode;
            field_.runtime.charge();
            if (!actAtOnce(mode)) begin(mode);
        }
    }

    /// Returns false once the mode has ended.
    bool apply(Bullet::ActiveMode& active) {
        constexpr int burstFrames = 16;
        constexpr float burstSpeed = 5;
        const Mode& mode = *active.mode;
        const auto& [a, b, c, d] = mode.integers;
        const auto& [r, s, m, n] = mode.reals;
        const int elapsed = ++active.elapsed;
        const auto progress = [&](int easing) {
            return eased(easing, static_cast<float>(elapsed) / static_cast<float>(mode.integers[0]));
        };
        switch (mode.kind) {
        case Kind::burst:
            bullet_.velocity = Vector::polar(
                bullet_.angle, bullet_.speed + burstSpeed * (1 - static_cast<float>(elapsed) / burstFrames));
            return elapsed < burstFrames;
        case Kind::accelerate:
        case Kind::reachSpeed:
            setVelocity(bullet_.velocity + active.saved);
            bullet_.speed = std::sqrt(bullet_.velocity.dot(bullet_.velocity));
            break;
        case Kind::curve: bullet_.head(bullet_.angle + unlessKept(s, 0), bullet_.speed + unlessKept(r, 0)); break;
        case Kind::home:
            bullet_.head(bullet_.angle + normalAngle(aim() + unlessKept(s, 0) - bullet_.angle) * unlessKept(m, 0),
                         speedFor(r));
            break;
        case Kind::drift: bullet_.position = bullet_.position + active.saved; break;
        case Kind::resize: bullet_.size = r + (s - r) * progress(b); break;
        case Kind::glide: {
            constexpr int isRelative = 0x100;
            const Vector way = (b & isRelative) != 0 ? Vector{r, s} : Vector{r, s} - active.saved;
            const Vector next = active.saved + way * progress(byteOf(b, 0));
            setVelocity(next - bullet_.position);
            if (elapsed < a) break;
            bullet_.head(bullet_.angle, bullet_.speed);
            bullet_.position = next - bullet_.velocity;
            break;
        }
        case Kind::stopAndTurn: return turn(active);
        case Kind::bounce: return !bounce(mode) || ++active.rounds < a;
        case Kind::wrapAround: return !wrapAround(b) || ++active.rounds < a;
        default: break;
        }
        return elapsed < a;
    }

private:
    using Kind = ModeKind;
    enum Wall { top = 1, bottom = 2, left = 4, right = 8, onlyCounts = 16, hasOwnArea = 32 };
    enum Turn {
        fromOwn,
        fromAim,
        fromAimAtRemembered,
        fromRemembered,
        absolute,
        randomFromOwn,
        randomFromAim,
        randomSpeed
    };

    float aim() const { return field_.aimFrom(bullet_.position); }
    float angleFor(float written, float offset = 0) const {
        const float extra = unlessKept(offset, 0);
        switch (ruleOfAngle(written)) {
        case AngleRule::asWritten: return written;
        case AngleRule::aimed: return aim() + extra;
        case AngleRule::aimedAtRandom: return aim() + extra * field_.randomSigned();
        case AngleRule::ownAtRandom: return bullet_.angle + extra * field_.randomSigned();
        case AngleRule::awayFromBoss:
            if (const Enemy* boss = field_.boss()) return (bullet_.position - boss->position()).angle();
            break;
        case AngleRule::keep: break;
        }
        return bullet_.angle;
    }
    float speedFor(float written) const { return written <= highestKeepMarker ? bullet_.speed : written; }
    /// The age after so many frames.
    int ageIn(int32_t frames) const { return bullet_.age + std::clamp(frames, 0, INT32_MAX / 2); }

    void setVelocity(Vector velocity) {
        bullet_.velocity = velocity;
        if (!velocity.isWithin(1e-4F)) bullet_.angle = velocity.angle();
    }

    bool mustWait(const Mode& mode) const {
        const bool isTimed = bullet_.hasTimedModes && (mode.kind == Kind::accelerate || mode.kind == Kind::curve);
        return mode.kind == Kind::none || bullet_.isGone || bullet_.isHidden() || bullet_.age < bullet_.fadesUntil ||
               (isTimed && bullet_.age < mode.integers[1]) ||
               anyOf(bullet_.activeModes, [&](const Bullet::ActiveMode& other) {
                   return !mode.isSimultaneous || other.mode->kind == mode.kind;
               });
    }

    /// Returns the second slot of a mode that takes two.
    const Mode& secondHalf() {
        static constexpr Mode absent;
        return bullet_.nextMode < bullet_.modes->size() ? (*bullet_.modes)[bullet_.nextMode++] : absent;
    }

    /// Returns false for a mode that takes time.
    bool actAtOnce(const Mode& mode) {
        constexpr std::array fadeFrames{10, 16, 32};
        const auto& [a, b, c, d] = mode.integers;
        const auto& [r, s, m, n] = mode.reals;
        switch (mode.kind) {
        case Kind::fadeIn:
            bullet_.fadesUntil = ageIn(fadeFrames[static_cast<size_t>(std::clamp(a, 0, 2))]);
            bullet_.sparedUntil = std::max(bullet_.sparedUntil, bullet_.fadesUntil + 1);
            bullet_.position = bullet_.position - bullet_.velocity * 4;
            break;
        case Kind::protect: bullet_.protectedUntil = ageIn(a); break;
        case Kind::stayOutside: bullet_.sparedUntil = ageIn(a); break;
        case Kind::appearLate: bullet_.hiddenUntil = ageIn(a); break;
        case Kind::reshape: bullet_.reshape(field_.rules(), a, b & INT16_MAX); break;
        case Kind::setHitRadius: bullet_.hitRadius = r < 0 ? bullet_.type->hitRadius : r; break;
        case Kind::mark: bullet_.mark = a; break;
        case Kind::vanish: bullet_.isGone = true; break;
        case Kind::setCourse: bullet_.head(angleFor(r, aimOffsetIn(r)), speedFor(s)); break;
        case Kind::remember:
            bullet_.rememberedPosition = bullet_.position;
            bullet_.rememberedAngle = bullet_.angle;
            break;
        case Kind::goToSlot:
            bullet_.loopsLeft = bullet_.loopsLeft > 0 ? bullet_.loopsLeft - 1 : std::max(b, 0);
            if (b <= 0 || bullet_.loopsLeft > 0) bullet_.nextMode = static_cast<uint32_t>(a);
            break;
        case Kind::shoot:
        case Kind::shootPacked: shoot(mode, secondHalf()); break;
        case Kind::shootLaser: shootLaser(mode, secondHalf()); break;
        case Kind::makeEnemy: makeEnemy(mode); break;
        default: return mode.kind == Kind::idle || mode.kind == Kind::unknown;
        }
        return true;
    }

    void makeEnemy(const Mode& mode) {
        if (!mode.maker || !mode.maker->callee) return;
        Enemy& made = field_.spawnOrphan(*mode.maker->callee, bullet_.position);
        for (size_t index = 0; index < mode.integers.size(); ++index) {
            made.variables[index] = Number::of(mode.integers[index]);
            made.variables[Enemy::firstFloat + index] = Number::of(mode.reals[index]);
        }
    }

    void shoot(const Mode& mode, const Mode& second) {
        const auto& [a, b, c, d] = mode.integers;
        const auto& [r, s, m, n] = mode.reals;
        const std::array<int32_t, 4>& more = second.integers;
        BulletPattern pattern =
            mode.kind == Kind::shoot
                ? BulletPattern{a, more[0], more[1], c, d, angleFor(r), unlessKept(s, 0), speedFor(m), unlessKept(n, 0)}
                : BulletPattern{byteOf(a & INT32_MAX, 3),  byteOf(a, 2),    byteOf(a, 1), b, more[0],
                                angleFor(second.reals[0]), second.reals[1], speedFor(r),  s};
        pattern.modes = bullet_.modes;
        pattern.firstMode = static_cast<uint32_t>(mode.kind == Kind::shoot ? b : byteOf(a, 0));
        field_.bullets.shootLater(field_.rules(), pattern, bullet_.position);
        bullet_.isGone = mode.kind == Kind::shoot ? more[2] != 0 : a < 0;
    }

    void shootLaser(const Mode& mode, const Mode& second) {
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
                            bullet_.position);
        bullet_.isGone = (isFixed ? d & endsBullet : d) != 0;
    }

    void begin(const Mode& mode) {
        const int frames = mode.integers[0];
        const auto& [r, s, m, n] = mode.reals;
        Bullet::ActiveMode active{&mode};
        switch (mode.kind) {
        case Kind::accelerate: active.saved = Vector::polar(angleFor(s, m), r); break;
        case Kind::reachSpeed:
            if (frames <= 0) return bullet_.head(bullet_.angle, r);
            active.saved = Vector::polar(angleFor(s, m), (r - bullet_.speed) / static_cast<float>(frames));
            break;
        case Kind::drift: active.saved = Vector::polar(angleFor(r), s); break;
        case Kind::glide: active.saved = bullet_.position; break;
        case Kind::resize: bullet_.size = frames > 0 ? r : s; break;
        case Kind::stopAndTurn: active.saved = plannedTurn(mode); [[fallthrough]];
        case Kind::burst:
        case Kind::bounce:
        case Kind::wrapAround: bullet_.activeModes.push_back(active); return;
        default: break;
        }
        if (frames > 0) bullet_.activeModes.push_back(active);
    }

    /// The angle and the speed after the stop. `turn` may add the bullet's own angle to it, or that to the player.
    Vector plannedTurn(const Mode& mode) {
        const auto& [r, s, m, n] = mode.reals;
        const float angle = r >= lowestRememberedMarker ? bullet_.rememberedAngle : angleFor(r, m);
        switch (mode.integers[2]) {
        case fromAimAtRemembered: return {field_.aimFrom(bullet_.rememberedPosition) + angle, speedFor(s)};
        case fromRemembered: return {bullet_.rememberedAngle + angle, speedFor(s)};
        case randomFromOwn:
        case randomFromAim: return {r * field_.randomSigned(), speedFor(s)};
        case randomSpeed: return {bullet_.angle, bullet_.speed + s * field_.randomSigned()};
        default: return {angle, speedFor(s)};
        }
    }

    bool turn(Bullet::ActiveMode& active) {
        const auto& [frames, rounds, way, unused] = active.mode->integers;
        if (active.elapsed <= frames) {
            const float remaining = 1 - static_cast<float>(active.elapsed - 1) / static_cast<float>(frames);
            bullet_.velocity = Vector::polar(bullet_.angle, bullet_.speed * remaining);
            return true;
        }
        float base = 0;
        if (way == fromOwn || way == randomFromOwn) base = bullet_.angle;
        if (way == fromAim || way == randomFromAim) base = aim();
        bullet_.head(base + active.saved.x, active.saved.y);
        active.elapsed = 0;
        return ++active.rounds < rounds;
    }

    /// -1 or 1 for each axis on which the bullet is past one of the `walls` of an area in the field's middle.
    Vector sidesPassed(int walls, Vector half) const {
        const Vector at = bullet_.position - Vector{0, fieldHeight / 2};
        const auto side = [&](float place, float most, Wall low, Wall high) {
            if (place < -most && (walls & low) != 0) return -1.0F;
            return place > most && (walls & high) != 0 ? 1.0F : 0.0F;
        };
        return {side(at.x, half.x, left, right), side(at.y, half.y, top, bottom)};
    }

    bool bounce(const Mode& mode) {
        const int walls = mode.integers[1];
        Vector area{fieldWidth, fieldHeight};
        if ((walls & hasOwnArea) != 0 && mode.reals[1] > 0) area = {mode.reals[1], mode.reals[2]};
        if (field_.bounceArea.x > 0) area = field_.bounceArea;
        const Vector half = area * 0.5F;
        const Vector side = sidesPassed(walls, half);
        if (side.x == 0 && side.y == 0) return false;
        Vector& at = bullet_.position;
        float angle = bullet_.angle;
        if (side.x != 0 && (walls & onlyCounts) == 0)
            std::tie(at.x, angle) = std::pair(2 * side.x * half.x - at.x, halfTurn - angle);
        if (side.y != 0 && (walls & onlyCounts) == 0)
            std::tie(at.y, angle) = std::pair(fieldHeight + 2 * side.y * half.y - at.y, -angle);
        bullet_.head(angle, speedFor(mode.reals[0]));
        return true;
    }

    bool wrapAround(int walls) {
        // It has to be out of sight, but not yet so far that it is dropped.
        const float reach = bullet_.type->length * bullet_.size - std::abs(bullet_.speed) - 1;
        const Vector half{fieldWidth / 2 + reach, fieldHeight / 2 + reach};
        const Vector side = sidesPassed(walls, half);
        bullet_.position = bullet_.position - Vector{side.x * half.x, side.y * half.y} * 2;
        return side.x != 0 || side.y != 0;
    }

    Field& field_;
    Bullet& bullet_;
};

} // namespace

void fly(Field& field, Bullet& bullet) {
    Flight flight(field, bullet);
    if (bullet.modes) flight.startModes();
    if (bullet.age < bullet.fadesUntil) {
        bullet.position = bullet.position + bullet.velocity * 0.5F;
    } else if (!bullet.isHidden()) {
        std::erase_if(bullet.activeModes, [&](Bullet::ActiveMode& active) { return !flight.apply(active); });
        bullet.position = bullet.position + bullet.velocity;
    }
    ++bullet.age;
}

} // namespace kiln::mecl
