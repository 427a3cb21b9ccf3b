#include "lang/mecl/sim/field/field.h"

// What an enemy does in a frame, before and after its code runs.
namespace kiln::mecl {
namespace {

/// An enemy has left once its sprite is out of sight. kiln does not know the sprites' sizes, and assumes large ones.
float assumedSpriteRadius(const Enemy& enemy) {
    constexpr float ofEnemy = 32;
    constexpr float ofBoss = 96;
    if (!enemy.hasSprite) return 0;
    return enemy.bossSlot >= 0 ? ofBoss : ofEnemy;
}

void endAttack(Field& field, Enemy& enemy, const Enemy::Interrupt& due, bool isTimeout) {
    const LoadedInstruction& naming = *(isTimeout ? due.onTimeout : due.next);
    enemy.life = std::exchange(enemy.interrupts[static_cast<size_t>(&due - enemy.interrupts.data())].life, -1);
    enemy.hasTimedOut = isTimeout;
    enemy.timer = 0;
    if (enemy.id == 1) field.hasFirstAttackEnded = true;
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

void threaten(Field& field, const Enemy& enemy) {
    if (!enemy.hasHarmfulBody() || enemy.harmlessFor > 0 || field.program->isBare) return;
    if ((enemy.flags & Enemy::isRectangular) == 0)
        return field.addBody(enemy.position, enemy.hitbox * 0.5F, enemy.source, enemy.title);
    const Vector direction = Vector::polar(enemy.rotation, 1);
    field.addBeam(enemy.position - direction * (enemy.hitbox.y / 2), direction, enemy.hitbox.y, enemy.hitbox.x,
                  enemy.source, enemy.title);
}

} // namespace

void Enemy::updatePosition(const Rules& rules) {
    velocity = absolute.position + relative.position - position;
    position = snapped(rules, position + velocity);
    if (!isBounded) return;
    const auto kept = [](float value, float middle, float extent) {
        return std::fmax(std::fmin(value, middle + extent / 2), middle - extent / 2);
    };
    position = {kept(position.x, boundsCentre.x, boundsSize.x), kept(position.y, boundsCentre.y, boundsSize.y)};
    absolute.position = position - relative.position;
}

bool beginTurn(Field& field, Enemy& enemy) {
    enemy.absolute.advance(field.rules());
    enemy.relative.advance(field.rules());
    enemy.updatePosition(field.rules());
    enemy.hasEntered = enemy.hasEntered || enemy.position.isOnField(0);
    const float radius = assumedSpriteRadius(enemy);
    if (!enemy.hasEntered || enemy.position.isOnField(radius)) return true;
    // Beside the field, the flag for the sides decides alone.
    const bool isBeside = !Vector{enemy.position.x, 0}.isOnField(radius);
    return (enemy.flags & (isBeside ? Enemy::staysBeside : Enemy::staysAboveOrBelow)) != 0;
}

void finishTurn(Field& field, Enemy& enemy) {
    field.runtime.charge();
    if (enemy.hook) enemy.hook->run(field, enemy);
    if (const Enemy::Interrupt* due = enemy.nextInterrupt(true); due && enemy.timer >= due->time)
        endAttack(field, enemy, *due, true);
    else if (enemy.id == field.player.target && enemy.canBeShot())
        takeDamage(field, enemy);
    if (enemy.isAlive()) threaten(field, enemy);
    countDown(enemy.invincibleFor);
    countDown(enemy.harmlessFor);
}

} // namespace kiln::mecl
