#include "lang/mtl/engine/mechanics/meters.h"

#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

int32_t heldWithin(double value, int32_t least, int32_t most) {
    return std::max(least, std::min(nearestInteger(value), most));
}

template <class Visit> void eachSharerOfLife(const Match& match, const Entity& entity, const Visit& visit) {
    if (entity.isHelper() || !match.setup.options.lifeShare) return;
    match.eachRoot([&](Entity& member) {
        if (member.team == entity.team) visit(member);
    });
}

} // namespace

int32_t damageTo(const Match& match, const Entity& victim, double amount, DamageRule rule) {
    if (amount == 0 || rule.strength == 0.0F) return 0;
    const int32_t life = victim.health.life;
    if (rule.strength) amount *= *rule.strength / victim.defence.total;
    if (amount > 0 && amount < 1) amount = 1;
    if (rule.stopsAtLife) amount = std::min<double>(amount, life);
    if (!rule.kills && amount >= life && (life > 0 || !match.isForIkemen(victim))) amount = life - 1.0;
    return nearestInteger(amount);
}

void addLife(const Match& match, Entity& entity, double amount, bool kills) {
    if (amount == 0) return;
    const int32_t before = entity.health.life;
    const int64_t change = amount > -1 && amount < 0 ? -1 : nearestInteger(amount);
    // Life that overflows is lost.
    int64_t after = before + change > INT32_MAX ? 0 : before + change;
    if (!kills && after <= 0) after = before > 0 || !match.isForIkemen(entity) ? 1 : 0;
    if (change < 0)
        entity.hurt.comboDamage =
            wrappingSum(entity.hurt.comboDamage, static_cast<int32_t>(std::min<int64_t>(before, -change)));
    setLife(match, entity, static_cast<int32_t>(std::max<int64_t>(after, 0)));
}

void takeDamage(const Match& match, Entity& entity, double amount, bool kills) {
    const int32_t before = entity.health.life;
    addLife(match, entity, -amount, kills);
    if (entity.health.life < before) match.observer.damaged(match, entity, before - entity.health.life);
}

void setLife(const Match& match, Entity& entity, int32_t life) {
    if (entity.isAlive() && isPastDamage(match)) return;
    Health& health = entity.health;
    health.life = heldWithin(life, 0, health.lifeMax);
    if (health.life == 0) health.redLife = 0;
    if (health.life == 0 && entity.role.isImmortal && !entity.isPlayerType()) health.life = 1;
    if (!match.setup.options.redLife) health.redLife = health.life;
    eachSharerOfLife(match, entity, [&](Entity& member) { member.health.life = health.life; });
}

void setRedLife(const Match& match, Entity& entity, double amount) {
    Health& health = entity.health;
    if (!entity.isAlive())
        health.redLife = 0;
    else if (match.setup.options.redLife && !isPastDamage(match))
        health.redLife = heldWithin(amount, health.life, health.lifeMax);
    eachSharerOfLife(match, entity, [&](Entity& member) { member.health.redLife = health.redLife; });
}

size_t powerOwnerIndexOf(const Setup& setup, const Entity& entity) {
    return setup.options.powerShare && entity.team != noTeam ? static_cast<size_t>(entity.team) : entity.playerIndex;
}

void setPower(const Match& match, const Entity& entity, int64_t power) {
    if (match.state.round.countdown < 0) return;
    Player& owner = powerOwnerOf(match, entity);
    owner.power = heldWithin(static_cast<double>(power), 0, owner.root().health.powerMax);
}

void addPower(const Match& match, const Entity& entity, int32_t amount) {
    if (amount != 0) setPower(match, entity, int64_t{powerOwnerOf(match, entity).power} + amount);
}

void setDizzyPoints(const Match& match, Entity& entity, double points) {
    Meter& meter = entity.health.dizzyPoints;
    if (match.setup.options.dizzy && !isPastDamage(match)) meter.value = heldWithin(points, 0, meter.most);
}

void setGuardPoints(const Match& match, Entity& entity, double points) {
    Meter& meter = entity.health.guardPoints;
    if (match.setup.options.guardBreak && !isPastDamage(match)) meter.value = heldWithin(points, 0, meter.most);
}

void addScore(const Match& match, const Entity& entity, float points) {
    if (entity.team != noTeam && !entity.asserts("NoScore"))
        match.state.round.teams[static_cast<size_t>(entity.team)].score += points;
}

void addComboHits(const Match& match, int32_t team, int32_t hits) {
    if (team == noTeam) return;
    int32_t& count = match.state.round.teams[static_cast<size_t>(team)].comboCount;
    count = wrappingSum(count, hits);
}

} // namespace kiln::mtl::engine
