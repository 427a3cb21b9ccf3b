#include "lang/mecl/sim/stage.h"

namespace kiln::mecl {
namespace {

/// The scripts keep the modes for a bullet that a hook diverts from this slot on.
constexpr uint32_t slotOfReaction = 8;

float firstRadius(const Enemy& enemy) { return enemy.variables[4].asFloat(); }
float secondRadius(const Enemy& enemy) { return enemy.variables[5].asFloat(); }

void divertBullet(Bullet& bullet) {
    bullet.isDiverted = true;
    bullet.nextMode = slotOfReaction;
}

void divertNearPlayer(Stage& stage, Enemy& enemy) {
    stage.charge(stage.bullets.live.size());
    for (Bullet& bullet : stage.bullets.live) {
        const bool isNear = (bullet.position - stage.player.position).isWithin(firstRadius(enemy));
        if (bullet.mark != 1 || bullet.isDiverted || !isNear) continue;
        divertBullet(bullet);
        bullet.effects.clear();
    }
}

/// The player's shots are a set damage here, whatever the power.
void drainPower(Stage&, Enemy&) {}

void stalkFromAfar(Stage& stage, Enemy& enemy) {
    constexpr uint32_t slotOfStalking = 11;
    const Vector centre = (stage.boss() ? *stage.boss() : enemy).position();
    stage.charge(stage.bullets.live.size());
    for (Bullet& bullet : stage.bullets.live) {
        if (bullet.mark != 1) continue;
        if (bullet.isDiverted && bullet.nextMode == slotOfStalking) bullet.head(stage.aimFrom(bullet.position), 0.01F);
        if (!bullet.isDiverted && !(bullet.position - centre).isWithin(secondRadius(enemy)) &&
            !(bullet.position - stage.player.position).isWithin(firstRadius(enemy)))
            divertBullet(bullet);
    }
}

void divertNearMarked(Stage& stage, Enemy& enemy) {
    std::vector<Bullet>& live = stage.bullets.live;
    stage.charge(live.size());
    for (const Bullet& marked : live) {
        if (marked.mark != 1) continue;
        stage.charge(live.size() / 16);
        for (Bullet& other : live) {
            if (other.mark != 0 || other.isDiverted ||
                !(other.position - marked.position).isWithin(secondRadius(enemy)))
                continue;
            divertBullet(other);
            other.effects.clear();
        }
    }
}

/// Makes an enemy where each laser's line leaves the field.
void hatchFromLasers(Stage& stage, std::string_view sub) {
    const Routine* routine = stage.program->executable.find(sub);
    if (!routine) return stage.skip(sub, "no loaded file has this sub");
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

struct KnownHook {
    int version;
    int32_t number;
    Hook run;
};

constexpr KnownHook knownHooks[] = {
    {16, 1, divertNearPlayer},
    {16, 2, drainPower},
    {18, 1, stalkFromAfar},
    {18, 2, [](Stage& stage, Enemy&) { hatchFromLasers(stage, "BossCard6_et"); }},
    {18, 3, [](Stage& stage, Enemy&) { hatchFromLasers(stage, "BossCard6_et2"); }},
    {18, 4, divertNearMarked},
};

} // namespace

Hook hookOf(const Game& game, int32_t number) {
    for (const KnownHook& hook : knownHooks)
        if (hook.version == game.version && hook.number == number) return hook.run;
    return nullptr;
}

} // namespace kiln::mecl
