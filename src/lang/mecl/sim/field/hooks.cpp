#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// The scripts keep the modes for a bullet that a hook diverts from this slot on.
constexpr uint32_t slotOfReaction = 8;

/// A hook's arguments are its enemy's `F0` to `F3`.
Number& floatOf(Enemy& enemy, size_t index) { return enemy.variables[Enemy::firstFloat + index]; }
float argument(Enemy& enemy, size_t index) { return floatOf(enemy, index).asFloat(); }

std::vector<Bullet>& allBullets(Field& field) {
    field.runtime.charge(field.bullets.live.size());
    return field.bullets.live;
}

const Routine* subForHook(Field& field, std::string_view name) {
    const Routine* routine = field.program->executable.find(name);
    if (!routine) field.runtime.skip(name, "no loaded file has this sub");
    return routine;
}

/// Returns where a bullet was two steps ago, which is how th13's barriers know the side that it came from.
Vector formerPlaceOf(const Bullet& bullet) { return bullet.position - bullet.velocity * 2; }

/// Each of these reflects a bullet that has just crossed a line. `side` is 1 for one that keeps bullets below its
/// coordinate, and -1 for one that keeps them above it.
void bounceAtX(Bullet& bullet, Vector former, float line, float side) {
    if ((bullet.position.x - line) * side <= 0 || (former.x - line) * side > 0) return;
    bullet.position.x = 2 * line - bullet.position.x;
    bullet.head(-halfTurn - bullet.angle, bullet.speed);
}

void bounceAtY(Bullet& bullet, Vector former, float line, float side) {
    if ((bullet.position.y - line) * side <= 0 || (former.y - line) * side > 0) return;
    bullet.position.y = 2 * line - bullet.position.y;
    bullet.head(-bullet.angle, bullet.speed);
}

/// For one that deals with items, power or the screen, which are not simulated.
void leaveFieldAlone(Field&, Enemy&) {}

void bounceInBox(Field& field, Enemy& enemy) {
    constexpr float edge = 8;
    const Vector low = enemy.position + Vector{argument(enemy, 0), argument(enemy, 2)};
    const Vector high = enemy.position + Vector{argument(enemy, 1), argument(enemy, 3)};
    for (Bullet& bullet : allBullets(field)) {
        const Vector former = formerPlaceOf(bullet);
        if (former.x < low.x - edge || former.x > high.x + edge || former.y < low.y - edge || former.y > high.y + edge)
            continue;
        bounceAtX(bullet, former, low.x, -1);
        bounceAtX(bullet, former, high.x, 1);
        bounceAtY(bullet, former, low.y, -1);
        bounceAtY(bullet, former, high.y, 1);
    }
}

/// Bullets bounce off the field's sides, and off both sides of a band from F0 to F1.
void bounceOffBand(Field& field, Enemy& enemy) {
    for (Bullet& bullet : allBullets(field)) {
        const Vector former = formerPlaceOf(bullet);
        bounceAtX(bullet, former, -fieldWidth / 2, -1);
        bounceAtX(bullet, former, fieldWidth / 2, 1);
        bounceAtX(bullet, former, argument(enemy, 0), 1);
        bounceAtX(bullet, former, argument(enemy, 1), -1);
    }
}

void bounceInCircle(Field& field, Enemy& enemy) {
    const float radius = argument(enemy, 0);
    const Vector centre{argument(enemy, 1), argument(enemy, 2)};
    for (Bullet& bullet : allBullets(field))
        if (const Vector outwards = bullet.position - centre;
            !outwards.isWithin(radius) && (formerPlaceOf(bullet) - centre).isWithin(radius))
            bullet.head(halfTurn + 2 * outwards.angle() - bullet.angle, bullet.speed);
}

void divertAllNearPlayer(Field& field, Enemy& enemy) {
    constexpr uint32_t slotOfChange = 5;
    for (Bullet& bullet : allBullets(field))
        if ((bullet.position - field.player.sight()).isInside(argument(enemy, 0)) &&
            !std::exchange(bullet.isDiverted, true))
            bullet.nextMode = slotOfChange;
}

void spawnBesidePlayer(Field& field, Enemy& enemy) {
    constexpr float band = 4;
    const Routine* routine = subForHook(field, "BossCard2_EtAt");
    if (!routine) return;
    for (Bullet& bullet : allBullets(field))
        if (std::abs(bullet.position.y - field.player.sight().y) < band && !std::exchange(bullet.isGone, true))
            field.spawnOrphan(*routine, bullet.position).variables = enemy.variables;
}

void findMarked(Field& field, Enemy& enemy) {
    const std::vector<Bullet>& live = allBullets(field);
    const auto found = findIf(live, [&](const Bullet& bullet) {
        return bullet.mark == 1 && (bullet.position - enemy.position).isWithin(argument(enemy, 3));
    });
    enemy.variables[0] = Number::of(found == live.end() ? 0 : 1);
    if (found == live.end()) return;
    floatOf(enemy, 0) = Number::of(found->position.x);
    floatOf(enemy, 1) = Number::of(found->position.y);
}

void resizePlayer(Field& field, Enemy& enemy) {
    field.player.hitSize = field.rules().player.hitSize * argument(enemy, 0);
}

void restorePlayer(Field& field, Enemy&) { field.player.hitSize = field.rules().player.hitSize; }

void shrinkNearPlayer(Field& field, Enemy& enemy) {
    constexpr float smallest = 0.25F;
    const float inner = argument(enemy, 0);
    const float outer = argument(enemy, 1);
    for (Bullet& bullet : allBullets(field)) {
        const Vector way = bullet.position - field.player.sight();
        if (!way.isWithin(outer))
            bullet.size = 1;
        else if (way.isWithin(inner))
            bullet.size = smallest;
        else
            bullet.size = smallest + (1 - smallest) * (way.length() - inner) / (outer - inner);
    }
}

/// Calls `react(bullet, marked)` for each unmarked bullet within the radius of a marked one.
template <class React> void meetMarked(Field& field, float radius, const React& react) {
    std::vector<Bullet>& live = allBullets(field);
    for (auto marked = live.rbegin(); marked != live.rend(); ++marked) {
        if (marked->mark != 1) continue;
        field.runtime.charge(live.size() / 16);
        for (Bullet& other : live)
            if (other.mark == 0 && (other.position - marked->position).isWithin(radius)) react(other, *marked);
    }
}

/// The new mark keeps the bullet from reacting again.
void react(Bullet& bullet) {
    bullet.mark = 2;
    bullet.nextMode = slotOfReaction;
}

void followMarked(Field& field, Enemy&) {
    constexpr float radius = 20;
    meetMarked(field, radius, [](Bullet& bullet, const Bullet& marked) {
        react(bullet);
        std::tie(bullet.velocity, bullet.angle, bullet.speed) = std::tie(marked.velocity, marked.angle, marked.speed);
    });
}

void divertNearMarked(Field& field, Enemy& enemy) {
    meetMarked(field, argument(enemy, 1), [](Bullet& bullet, const Bullet&) {
        react(bullet);
        bullet.activeModes.clear();
    });
}

void eclipse(Field& field, Enemy& enemy) {
    for (Bullet& bullet : allBullets(field))
        if (bullet.mark == 0 && (bullet.position - enemy.position).isInside(argument(enemy, 0))) bullet.isGone = true;
}

void slideLasers(Field& field, Enemy& enemy) {
    field.runtime.charge(field.lasers.live.size());
    for (Laser& laser : field.lasers.live)
        if (laser.kind != Laser::Kind::curved) laser.carrier.position.y += argument(enemy, laser.id != 0 ? 1 : 0);
}

void slowGrazed(Field& field, Enemy& enemy) {
    constexpr float grazeDistance = 40;
    for (Bullet& bullet : allBullets(field)) {
        if (bullet.mark != 1) continue;
        const Vector reach{grazeDistance + field.player.hitSize, bullet.hitRadius};
        if (const Vector way = bullet.position - field.player.sight(); way.dot(way) < reach.dot(reach))
            bullet.velocity = bullet.velocity * argument(enemy, 0);
    }
}

void divertNearPlayer(Field& field, Enemy& enemy) {
    for (Bullet& bullet : allBullets(field)) {
        if (bullet.mark != 1 || !(bullet.position - field.player.sight()).isInside(argument(enemy, 0))) continue;
        react(bullet);
        bullet.activeModes.clear();
    }
}

/// The bullets whose marks lie in the hundred that I1 names glide for I0 frames onto a ring. It has the radius F0 and
/// the centre (F1, F2), and their places on it are F3 apart.
void gatherOnRing(Field& field, Enemy& enemy) {
    constexpr int64_t marksInGroup = 100;
    constexpr int easeInAndOut = 9;
    const int64_t firstMark = enemy.variables[1].asInt() * marksInGroup;
    float angle = field.random.signedUnit() * halfTurn;
    std::vector<Bullet>& live = allBullets(field);
    for (auto bullet = live.rbegin(); bullet != live.rend(); ++bullet) {
        if (bullet->mark < firstMark || bullet->mark >= firstMark + marksInGroup || !bullet->modes) continue;
        field.runtime.charge(mostModeSlots);
        const Vector goal = Vector{argument(enemy, 1), argument(enemy, 2)} + Vector::polar(angle, argument(enemy, 0));
        const auto modes = std::make_shared<Modes>(*bullet->modes);
        (*modes)[slotOfReaction] = {
            ModeKind::glide, false, {enemy.variables[0].asInt(), easeInAndOut}, {goal.x, goal.y}};
        bullet->modes = modes;
        bullet->nextMode = slotOfReaction;
        angle = normalAngle(angle + argument(enemy, 3));
    }
}

void stalkFromAfar(Field& field, Enemy& enemy) {
    constexpr uint32_t slotOfStalking = 11;
    const Vector centre = (field.boss() ? *field.boss() : enemy).position;
    for (Bullet& bullet : allBullets(field)) {
        if (bullet.mark != 1) continue;
        if (bullet.isDiverted && bullet.nextMode == slotOfStalking) bullet.head(field.aimFrom(bullet.position), 0.01F);
        if (bullet.isDiverted || (bullet.position - centre).isWithin(argument(enemy, 1)) ||
            (bullet.position - field.player.sight()).isWithin(argument(enemy, 0)))
            continue;
        bullet.isDiverted = true;
        bullet.nextMode = slotOfReaction;
    }
}

/// Makes an enemy where each laser's line leaves the field.
void spawnFromLasers(Field& field, std::string_view sub) {
    const Routine* routine = subForHook(field, sub);
    if (!routine) return;
    for (const Laser& laser : field.lasers.live) {
        const Vector root = laser.carrier.position;
        const Vector way = Vector::polar(laser.carrier.angle, 1);
        const auto distanceToWall = [](float from, float step, float low, float high) {
            if (step == 0) return HUGE_VALF;
            return ((step > 0 ? high : low) - from) / step;
        };
        const float distance = std::fmin(distanceToWall(root.x, way.x, -fieldWidth / 2, fieldWidth / 2),
                                         distanceToWall(root.y, way.y, 0, fieldHeight));
        if (const Vector end = root + way * distance; end.isOnField(1)) field.spawnOrphan(*routine, end);
    }
}

constexpr Hook hooks[] = {
    {13, 1, bounceInBox},
    {13, 2, bounceOffBand},
    {13, 3, bounceInCircle},
    {13, 4, leaveFieldAlone},
    {13, 5, divertAllNearPlayer},
    {13, 6, spawnBesidePlayer},
    {14, 1, findMarked, "sets I0 if a marked bullet is within F3, and F0 and F1 to its place"},
    {14, 2, leaveFieldAlone, "only turns the screen, which the picture does not follow"},
    {14, 3, resizePlayer, "makes the player F0 times as large"},
    {14, 4, restorePlayer, "gives the player its usual size"},
    {14, 5, shrinkNearPlayer, "shrinks bullets within F1 of the player, to a quarter at F0"},
    {15, 1, followMarked},
    {15, 2, eclipse},
    {15, 3, slideLasers},
    {15, 4, slowGrazed},
    {16, 1, divertNearPlayer},
    {16, 2, leaveFieldAlone},
    {17, 1, gatherOnRing},
    {18, 1, stalkFromAfar},
    {18, 2, [](Field& field, Enemy&) { spawnFromLasers(field, "BossCard6_et"); }},
    {18, 3, [](Field& field, Enemy&) { spawnFromLasers(field, "BossCard6_et2"); }},
    {18, 4, divertNearMarked},
};

} // namespace

const Hook* hookOf(const Game& game, int32_t number) {
    for (const Hook& hook : hooks)
        if (hook.version == game.version && hook.number == number) return &hook;
    return nullptr;
}

} // namespace kiln::mecl
