#include "lang/mecl/sim/field/field.h"

namespace kiln::mecl {
namespace {

/// False if it has left the field for good.
bool moveOn(Enemy& enemy) {
    constexpr float margin = 32;
    enemy.lastPosition = enemy.position();
    enemy.absolute.advance();
    enemy.relative.advance();
    if (enemy.bounds) {
        const auto [centre, size] = *enemy.bounds;
        const auto kept = [](float value, float middle, float extent) {
            return std::fmax(std::fmin(value, middle + extent / 2), middle - extent / 2);
        };
        enemy.absolute.position =
            Vector{kept(enemy.position().x, centre.x, size.x), kept(enemy.position().y, centre.y, size.y)} -
            enemy.relative.position;
    }
    const Vector at = enemy.position();
    enemy.hasEntered = enemy.hasEntered || at.isOnField(0);
    const Vector tested{(enemy.flags & Enemy::staysBeside) != 0 ? 0 : at.x,
                        (enemy.flags & Enemy::staysAboveOrBelow) != 0 ? 0 : at.y};
    return !enemy.hasEntered || enemy.bossSlot >= 0 || tested.isOnField(margin);
}

void endAttack(Field& field, Enemy& enemy, const Enemy::Interrupt& due, bool isTimeout) {
    const LoadedInstruction& naming = *(isTimeout ? due.onTimeout : due.next);
    enemy.life = std::exchange(enemy.interrupts[static_cast<size_t>(&due - enemy.interrupts.data())].life, -1);
    enemy.hasTimedOut = isTimeout;
    enemy.timer = 0;
    field.interrupt(enemy, naming, isTimeout ? "is out of time, and goes to" : "is out of life, and goes to");
}

void takeDamage(Field& field, Enemy& enemy) {
    constexpr int32_t armour = 7;
    const int32_t damage = field.program->damage + std::exchange(enemy.spareDamage, 0);
    enemy.life = std::max(enemy.life, 0) - (enemy.hasArmour ? damage / armour : damage);
    if (enemy.hasArmour) enemy.spareDamage = damage % armour;
    if (const Enemy::Interrupt* due = enemy.nextInterrupt(false); due && enemy.life <= due->life)
        endAttack(field, enemy, *due, false);
    else if (enemy.life <= 0 && (enemy.flags & Enemy::survives) == 0)
        field.kill(enemy, "is shot down");
}

} // namespace

void finishTurn(Field& field, Enemy& enemy) {
    field.runtime.charge();
    if (!moveOn(enemy)) return field.remove(enemy, "leaves the field");
    if (enemy.hook) enemy.hook->run(field, enemy);
    const bool isHarmful = enemy.hasHarmfulBody() && enemy.harmlessFor <= 0;
    if (isHarmful && enemy.hitbox.x > 0 && field.touchesPlayer(enemy.position(), enemy.hitbox.x / 2))
        field.hitPlayer(enemy.title);
    if (const Enemy::Interrupt* due = enemy.nextInterrupt(true); due && enemy.timer >= due->time)
        endAttack(field, enemy, *due, true);
    else if (enemy.id == field.player.target && enemy.canBeShot())
        takeDamage(field, enemy);
    enemy.invincibleFor -= enemy.invincibleFor > 0 ? 1 : 0;
    enemy.harmlessFor -= enemy.harmlessFor > 0 ? 1 : 0;
}

} // namespace kiln::mecl
