#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// The scripts keep the modes for a bullet that a hook diverts from this slot on.
constexpr uint32_t slotOfReaction = 8;
/// How far past a barrier a bullet is still caught: the width of its drawn edge.
constexpr float barrierWidth = 8;

/// A hook's arguments are its enemy's `F0` to `F3`.
Number& floatOf(Enemy& enemy, size_t index) { return enemy.variables[4 + index]; }
float argument(Enemy& enemy, size_t index) { return floatOf(enemy, index).asFloat(); }

std::vector<Bullet>& allBullets(Stage& stage) {
    stage.charge(stage.bullets.live.size());
    return stage.bullets.live;
}

const Routine* subForHook(Stage& stage, std::string_view name) {
    const Routine* routine = stage.program->executable.find(name);
    if (!routine) stage.skip(name, "no loaded file has this sub");
    return routine;
}

void divertBullet(Bullet& bullet, uint32_t slot = slotOfReaction) {
    bullet.isDiverted = true;
    bullet.nextMode = slot;
    bullet.effects.clear();
}

/// For one that deals with items, power or the screen, which are not simulated.
void leaveFieldAlone(Stage&, Enemy&) {}

void bounceInBox(Stage& stage, Enemy& enemy) {
    const Vector low = enemy.position() + Vector{argument(enemy, 0), argument(enemy, 2)};
    const Vector high = enemy.position() + Vector{argument(enemy, 1), argument(enemy, 3)};
    for (Bullet& bullet : allBullets(stage)) {
        const Vector inside{std::fmax(std::fmin(bullet.position.x, high.x), low.x),
                            std::fmax(std::fmin(bullet.position.y, high.y), low.y)};
        const Vector past = bullet.position - inside;
        if (!past.isWithin(barrierWidth)) continue;
        bullet.position = inside;
        if (past.x * bullet.velocity.x > 0) bullet.head(halfTurn - bullet.angle, bullet.speed);
        if (past.y * bullet.velocity.y > 0) bullet.head(-bullet.angle, bullet.speed);
    }
}

void bounceInCircle(Stage& stage, Enemy& enemy) {
    const float radius = argument(enemy, 0);
    const Vector centre{argument(enemy, 1), argument(enemy, 2)};
    for (Bullet& bullet : allBullets(stage)) {
        const Vector outwards = bullet.position - centre;
        if (outwards.isWithin(radius) || !outwards.isWithin(radius + barrierWidth)) continue;
        const float normal = outwards.angle();
        bullet.position = centre + Vector::polar(normal, radius);
        if (outwards.dot(bullet.velocity) > 0) bullet.head(halfTurn + 2 * normal - bullet.angle, bullet.speed);
    }
}

void divertNearEnemy(Stage& stage, Enemy& enemy) {
    constexpr uint32_t slotOfChange = 5;
    for (Bullet& bullet : allBullets(stage))
        if (!bullet.isDiverted && (bullet.position - enemy.position()).isWithin(argument(enemy, 0)))
            divertBullet(bullet, slotOfChange);
}

void hatchBesidePlayer(Stage& stage, Enemy&) {
    constexpr float band = 16;
    const Routine* routine = subForHook(stage, "BossCard2_EtAt");
    if (!routine) return;
    for (Bullet& bullet : allBullets(stage))
        if (std::abs(bullet.position.y - stage.player.position.y) < band && !std::exchange(bullet.isGone, true))
            stage.hatch(*routine, bullet.position);
}

void findMarked(Stage& stage, Enemy& enemy) {
    const std::vector<Bullet>& live = allBullets(stage);
    const auto found = findIf(live, [&](const Bullet& bullet) {
        return bullet.mark == 1 && (bullet.position - enemy.position()).isWithin(argument(enemy, 3));
    });
    enemy.variables[0] = Number::of(found == live.end() ? 0 : 1);
    if (found == live.end()) return;
    floatOf(enemy, 0) = Number::of(found->position.x);
    floatOf(enemy, 1) = Number::of(found->position.y);
}

void resizePlayer(Stage& stage, Enemy& enemy) { stage.player.radius = Stage::Player::usualRadius * argument(enemy, 0); }

void restorePlayer(Stage& stage, Enemy&) { stage.player.radius = Stage::Player::usualRadius; }

void shrinkNearPlayer(Stage& stage, Enemy& enemy) {
    constexpr float smallest = 0.25F;
    const float inner = argument(enemy, 0);
    const float outer = argument(enemy, 1);
    for (Bullet& bullet : allBullets(stage)) {
        const Vector way = bullet.position - stage.player.position;
        bullet.size = !way.isWithin(outer)  ? 1
                      : way.isWithin(inner) ? smallest
                                            : smallest + (1 - smallest) * (way.length() - inner) / (outer - inner);
    }
}

void divertNearMarked(Stage& stage, float radius) {
    std::vector<Bullet>& live = allBullets(stage);
    for (const Bullet& marked : live) {
        if (marked.mark != 1) continue;
        stage.charge(live.size() / 16);
        for (Bullet& other : live)
            if (other.mark == 0 && !other.isDiverted && (other.position - marked.position).isWithin(radius))
                divertBullet(other);
    }
}

void eclipse(Stage& stage, Enemy& enemy) {
    for (Bullet& bullet : allBullets(stage))
        if (bullet.mark == 0 && (bullet.position - enemy.position()).isWithin(argument(enemy, 0))) bullet.isGone = true;
}

void slideLasers(Stage& stage, Enemy& enemy) {
    for (Laser& laser : stage.lasers.live) {
        stage.charge(laser.points.size());
        const float step = argument(enemy, laser.head.mark == 1 ? 1 : 0);
        laser.head.position.y += step;
        for (Vector& point : laser.points) point.y += step;
    }
}

void slowGrazed(Stage& stage, Enemy& enemy) {
    constexpr float grazeRadius = 40;
    for (Bullet& bullet : allBullets(stage))
        if (bullet.mark == 1 && (bullet.position - stage.player.position).isWithin(grazeRadius))
            bullet.head(bullet.angle, bullet.speed * argument(enemy, 0));
}

void divertNearPlayer(Stage& stage, Enemy& enemy) {
    for (Bullet& bullet : allBullets(stage))
        if (bullet.mark == 1 && !bullet.isDiverted &&
            (bullet.position - stage.player.position).isWithin(argument(enemy, 0)))
            divertBullet(bullet);
}

void stalkFromAfar(Stage& stage, Enemy& enemy) {
    constexpr uint32_t slotOfStalking = 11;
    const Vector centre = (stage.boss() ? *stage.boss() : enemy).position();
    for (Bullet& bullet : allBullets(stage)) {
        if (bullet.mark != 1) continue;
        if (bullet.isDiverted && bullet.nextMode == slotOfStalking) bullet.head(stage.aimFrom(bullet.position), 0.01F);
        if (bullet.isDiverted || (bullet.position - centre).isWithin(argument(enemy, 1)) ||
            (bullet.position - stage.player.position).isWithin(argument(enemy, 0)))
            continue;
        // Unlike the others, this one lets the modes in progress go on.
        bullet.isDiverted = true;
        bullet.nextMode = slotOfReaction;
    }
}

/// Makes an enemy where each laser's line leaves the field.
void hatchFromLasers(Stage& stage, std::string_view sub) {
    const Routine* routine = subForHook(stage, sub);
    if (!routine) return;
    for (const Laser& laser : stage.lasers.live) {
        const Vector root = laser.points.front();
        const Vector way = Vector::polar(laser.head.angle, 1);
        const auto distanceToWall = [](float from, float step, float low, float high) {
            return step == 0 ? HUGE_VALF : ((step > 0 ? high : low) - from) / step;
        };
        const float distance = std::fmin(distanceToWall(root.x, way.x, -fieldWidth / 2, fieldWidth / 2),
                                         distanceToWall(root.y, way.y, 0, fieldHeight));
        if (const Vector end = root + way * distance; end.isOnField(1)) stage.hatch(*routine, end);
    }
}

constexpr Hook hooks[] = {
    {13, 1, bounceInBox, "keeps bullets in a box, from F0 to F1 beside its enemy and from F2 to F3 below"},
    {13, 3, bounceInCircle, "keeps bullets within F0 of (F1, F2)"},
    {13, 4, leaveFieldAlone, "only eats items, which are not simulated"},
    {13, 5, divertNearEnemy, "sends bullets within F0 of its enemy to slot 5"},
    {13, 6, hatchBesidePlayer, "turns bullets at the player's height into 'BossCard2_EtAt'"},
    {14, 1, findMarked, "sets I0 if a marked bullet is within F3, and F0 and F1 to its place"},
    {14, 2, leaveFieldAlone, "only turns the screen, which the picture does not follow"},
    {14, 3, resizePlayer, "makes the player F0 times as large"},
    {14, 4, restorePlayer, "gives the player its usual size"},
    {14, 5, shrinkNearPlayer, "shrinks bullets within F1 of the player, to a quarter at F0"},
    {15, 1, [](Stage& stage, Enemy&) { divertNearMarked(stage, 20); },
     "sends bullets within 20 of a marked one to slot 8"},
    {15, 2, eclipse, "removes unmarked bullets within F0 of its enemy"},
    {15, 3, slideLasers, "moves lasers down by F0 in each frame, and marked ones by F1"},
    {15, 4, slowGrazed, "multiplies the speed of marked bullets within 40 of the player by F0"},
    {16, 1, divertNearPlayer},
    {16, 2, leaveFieldAlone},
    {18, 1, stalkFromAfar},
    {18, 2, [](Stage& stage, Enemy&) { hatchFromLasers(stage, "BossCard6_et"); }},
    {18, 3, [](Stage& stage, Enemy&) { hatchFromLasers(stage, "BossCard6_et2"); }},
    {18, 4, [](Stage& stage, Enemy& enemy) { divertNearMarked(stage, argument(enemy, 1)); }},
};

} // namespace

const Hook* hookOf(const Game& game, int32_t number) {
    for (const Hook& hook : hooks)
        if (hook.version == game.version && hook.number == number) return &hook;
    return nullptr;
}

} // namespace kiln::mecl
