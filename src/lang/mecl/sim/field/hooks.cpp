#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// The scripts keep the modes for a bullet that a hook diverts from this slot on.
constexpr uint32_t slotOfReaction = 8;
/// A bullet is still caught this far past a barrier, which is the width of its drawn edge.
constexpr float barrierWidth = 8;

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

void divertBullet(Bullet& bullet, uint32_t slot = slotOfReaction) {
    bullet.isDiverted = true;
    bullet.nextMode = slot;
    bullet.activeModes.clear();
}

/// For one that deals with items, power or the screen, which are not simulated.
void leaveFieldAlone(Field&, Enemy&) {}

void bounceInBox(Field& field, Enemy& enemy) {
    const Vector low = enemy.position() + Vector{argument(enemy, 0), argument(enemy, 2)};
    const Vector high = enemy.position() + Vector{argument(enemy, 1), argument(enemy, 3)};
    for (Bullet& bullet : allBullets(field)) {
        const Vector inside{std::fmax(std::fmin(bullet.position.x, high.x), low.x),
                            std::fmax(std::fmin(bullet.position.y, high.y), low.y)};
        const Vector past = bullet.position - inside;
        if (!past.isWithin(barrierWidth)) continue;
        bullet.position = inside;
        if (past.x * bullet.velocity.x > 0) bullet.head(halfTurn - bullet.angle, bullet.speed);
        if (past.y * bullet.velocity.y > 0) bullet.head(-bullet.angle, bullet.speed);
    }
}

void bounceInCircle(Field& field, Enemy& enemy) {
    const float radius = argument(enemy, 0);
    const Vector centre{argument(enemy, 1), argument(enemy, 2)};
    for (Bullet& bullet : allBullets(field)) {
        const Vector outwards = bullet.position - centre;
        if (outwards.isWithin(radius) || !outwards.isWithin(radius + barrierWidth)) continue;
        const float normal = outwards.angle();
        bullet.position = centre + Vector::polar(normal, radius);
        if (outwards.dot(bullet.velocity) > 0) bullet.head(halfTurn + 2 * normal - bullet.angle, bullet.speed);
    }
}

void divertNearEnemy(Field& field, Enemy& enemy) {
    constexpr uint32_t slotOfChange = 5;
    for (Bullet& bullet : allBullets(field))
        if (!bullet.isDiverted && (bullet.position - enemy.position()).isWithin(argument(enemy, 0)))
            divertBullet(bullet, slotOfChange);
}

void spawnBesidePlayer(Field& field, Enemy&) {
    constexpr float band = 16;
    const Routine* routine = subForHook(field, "BossCard2_EtAt");
    if (!routine) return;
    for (Bullet& bullet : allBullets(field))
        if (std::abs(bullet.position.y - field.player.position.y) < band && !std::exchange(bullet.isGone, true))
            field.spawnOrphan(*routine, bullet.position);
}

void findMarked(Field& field, Enemy& enemy) {
    const std::vector<Bullet>& live = allBullets(field);
    const auto found = findIf(live, [&](const Bullet& bullet) {
        return bullet.mark == 1 && (bullet.position - enemy.position()).isWithin(argument(enemy, 3));
    });
    enemy.variables[0] = Number::of(found == live.end() ? 0 : 1);
    if (found == live.end()) return;
    floatOf(enemy, 0) = Number::of(found->position.x);
    floatOf(enemy, 1) = Number::of(found->position.y);
}

void resizePlayer(Field& field, Enemy& enemy) {
    field.player.radius = field.rules().playerHitRadius * argument(enemy, 0);
}

void restorePlayer(Field& field, Enemy&) { field.player.radius = field.rules().playerHitRadius; }

void shrinkNearPlayer(Field& field, Enemy& enemy) {
    constexpr float smallest = 0.25F;
    const float inner = argument(enemy, 0);
    const float outer = argument(enemy, 1);
    for (Bullet& bullet : allBullets(field)) {
        const Vector way = bullet.position - field.player.position;
        if (!way.isWithin(outer))
            bullet.size = 1;
        else if (way.isWithin(inner))
            bullet.size = smallest;
        else
            bullet.size = smallest + (1 - smallest) * (way.length() - inner) / (outer - inner);
    }
}

void divertNearMarked(Field& field, float radius) {
    std::vector<Bullet>& live = allBullets(field);
    for (const Bullet& marked : live) {
        if (marked.mark != 1) continue;
        field.runtime.charge(live.size() / 16);
        for (Bullet& other : live)
            if (other.mark == 0 && !other.isDiverted && (other.position - marked.position).isWithin(radius))
                divertBullet(other);
    }
}

void eclipse(Field& field, Enemy& enemy) {
    for (Bullet& bullet : allBullets(field))
        if (bullet.mark == 0 && (bullet.position - enemy.position()).isWithin(argument(enemy, 0))) bullet.isGone = true;
}

void slideLasers(Field& field, Enemy& enemy) {
    for (Laser& laser : field.lasers.live) {
        field.runtime.charge(laser.points.size());
        const float step = argument(enemy, laser.head.mark == 1 ? 1 : 0);
        laser.head.position.y += step;
        for (Vector& point : laser.points) point.y += step;
    }
}

void slowGrazed(Field& field, Enemy& enemy) {
    constexpr float grazeRadius = 40;
    for (Bullet& bullet : allBullets(field))
        if (bullet.mark == 1 && (bullet.position - field.player.position).isWithin(grazeRadius))
            bullet.head(bullet.angle, bullet.speed * argument(enemy, 0));
}

void divertNearPlayer(Field& field, Enemy& enemy) {
    for (Bullet& bullet : allBullets(field))
        if (bullet.mark == 1 && !bullet.isDiverted &&
            (bullet.position - field.player.position).isWithin(argument(enemy, 0)))
            divertBullet(bullet);
}

void stalkFromAfar(Field& field, Enemy& enemy) {
    constexpr uint32_t slotOfStalking = 11;
    const Vector centre = (field.boss() ? *field.boss() : enemy).position();
    for (Bullet& bullet : allBullets(field)) {
        if (bullet.mark != 1) continue;
        if (bullet.isDiverted && bullet.nextMode == slotOfStalking) bullet.head(field.aimFrom(bullet.position), 0.01F);
        if (bullet.isDiverted || (bullet.position - centre).isWithin(argument(enemy, 1)) ||
            (bullet.position - field.player.position).isWithin(argument(enemy, 0)))
            continue;
        // Unlike the others, this one lets the modes in progress go on.
        bullet.isDiverted = true;
        bullet.nextMode = slotOfReaction;
    }
}

/// Makes an enemy where each laser's line leaves the field.
void spawnFromLasers(Field& field, std::string_view sub) {
    const Routine* routine = subForHook(field, sub);
    if (!routine) return;
    for (const Laser& laser : field.lasers.live) {
        const Vector root = laser.points.front();
        const Vector way = Vector::polar(laser.head.angle, 1);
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
    {13, 1, bounceInBox, "keeps bullets in a box, from F0 to F1 beside its enemy and from F2 to F3 below"},
    {13, 3, bounceInCircle, "keeps bullets within F0 of (F1, F2)"},
    {13, 4, leaveFieldAlone, "only eats items, which are not simulated"},
    {13, 5, divertNearEnemy, "sends bullets within F0 of its enemy to slot 5"},
    {13, 6, spawnBesidePlayer, "turns bullets at the player's height into 'BossCard2_EtAt'"},
    {14, 1, findMarked, "sets I0 if a marked bullet is within F3, and F0 and F1 to its place"},
    {14, 2, leaveFieldAlone, "only turns the screen, which the picture does not follow"},
    {14, 3, resizePlayer, "makes the player F0 times as large"},
    {14, 4, restorePlayer, "gives the player its usual size"},
    {14, 5, shrinkNearPlayer, "shrinks bullets within F1 of the player, to a quarter at F0"},
    {15, 1, [](Field& field, Enemy&) { divertNearMarked(field, 20); },
     "sends bullets within 20 of a marked one to slot 8"},
    {15, 2, eclipse, "removes unmarked bullets within F0 of its enemy"},
    {15, 3, slideLasers, "moves lasers down by F0 in each frame, and marked ones by F1"},
    {15, 4, slowGrazed, "multiplies the speed of marked bullets within 40 of the player by F0"},
    {16, 1, divertNearPlayer},
    {16, 2, leaveFieldAlone},
    {18, 1, stalkFromAfar},
    {18, 2, [](Field& field, Enemy&) { spawnFromLasers(field, "BossCard6_et"); }},
    {18, 3, [](Field& field, Enemy&) { spawnFromLasers(field, "BossCard6_et2"); }},
    {18, 4, [](Field& field, Enemy& enemy) { divertNearMarked(field, argument(enemy, 1)); }},
};

} // namespace

const Hook* hookOf(const Game& game, int32_t number) {
    for (const Hook& hook : hooks)
        if (hook.version == game.version && hook.number == number) return &hook;
    return nullptr;
}

} // namespace kiln::mecl
