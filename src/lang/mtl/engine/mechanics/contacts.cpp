#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/projectiles.h"
#include "lang/mtl/engine/mechanics/pushing.h"
#include "lang/mtl/engine/mechanics/reactions.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/mechanics/vulnerability.h"
#include "support/short_list.h"

namespace kiln::mtl::engine {
namespace {

/// `gap` leads from the attack to its enemy, with x counting forwards, in units of `scale`.
bool isWithinGuardDistance(const HitDef& hit, Vector gap, float scale) {
    const auto& [across, high, deep] = hit.guardDistance;
    const auto isInside = [&](float distance, Extent extent) {
        return distance == 0 || (distance > -extent.front * scale && distance < extent.back * scale);
    };
    return gap.x < across.front * scale && gap.x > -across.back * scale && isInside(gap.y, high) &&
           isInside(gap.z, deep);
}

void threaten(const Match& match, const Entity& attacker, Entity& victim) {
    if (attacker.state.moveType != MoveType::attacking || victim.defence.isInGuardDistance) return;
    const auto gap = [&](Axis axis) { return distanceAlong(match, axis, attacker, victim, attacker); };
    victim.defence.isInGuardDistance =
        isWithinGuardDistance(attacker.attack.hitDef, {gap(xAxis) * attacker.body.facing, gap(yAxis), gap(zAxis)}, 1);
}

/// A helper with `inheritjuggle` has the juggle points that its parent or its root has left.
void inheritJugglePoints(const Match& match, const Entity& attacker, Entity& victim) {
    const Role::JuggleSharing sharing = attacker.role.juggleSharing;
    if (sharing == Role::JuggleSharing::none) return;
    const Entity* sharer = sharing == Role::JuggleSharing::parent ? parentOf(match, attacker) : &match.rootOf(attacker);
    if (const std::optional<int32_t> points = sharer ? victim.jugglePointsOf(sharer->id) : std::nullopt)
        victim.noteAttacker(attacker.id, victim.jugglePointsOf(attacker.id).value_or(*points));
}

bool canJuggle(const Hit& hit) {
    const Entity& attacker = hit.attacker;
    const int32_t cost = hit.projectile ? hit.def.conditions.airJuggle : attacker.attack.juggleCost;
    if (attacker.asserts("NoJuggleCheck") || cost <= attacker.jugglePointsOn(hit.victim)) return true;
    if (attacker.character->isForIkemen) return hit.victim.hurt.state != HurtState::falling;
    return !hit.projectile && !attacker.hasTarget(hit.victim.id);
}

void noteContact(Entity& entity, std::optional<Contact> contact, const Entity& other) {
    MoveHit& moveHit = entity.attack.moveHit;
    if (contact) {
        moveHit.contact = *contact;
        moveHit.time = 1;
        moveHit.isNew = true;
    }
    moveHit.isThisFrame = entity.attack.hitDefHasTouched = true;
    moveHit.victim = other.id;
    moveHit.victimPlayer = static_cast<int32_t>(other.playerIndex);
}

/// Before MUGEN 1.0, a hit pause was one tick shorter.
void startHitPause(Entity& entity, const Entity& attacker, int32_t time) {
    if (!entity.hurt.wasHit)
        entity.timing.hitPause = std::max(wrappingSum(time, attacker.character->isModern ? 1 : 0), 1);
}

void reverse(const Match& match, const Hit& hit) {
    Entity& victim = hit.victim;
    int32_t& power = hit.attacker.attack.moveHit.power;
    power = wrappingSum(power, hit.def.onHit.getPower);
    victim.attack.hitDef.conditions.hitFlags = 0;
    victim.attack.hitDef.isActive = false;
    noteContact(victim, Contact::reversed, hit.attacker);
    if (hit.def.outcome.p2UnhittableTime >= 0) victim.defence.unhittableTime = hit.def.outcome.p2UnhittableTime;
    recordReversal(match, hit);
    victim.attack.newlyTouched.push_back(hit.attacker.id);
    if (victim.hurt.state == HurtState::none) victim.hurt.state = HurtState::reversed;
    startHitPause(victim, hit.attacker, hit.def.onHit.shakeTime);
}

void strike(Match& match, Entity& attacker, Entity& victim) {
    HitDef& def = attacker.attack.hitDef;
    const Hit hit{attacker, victim, def};
    if (!def.isActive || !canJuggle(hit) || attacker.hasTouched(victim.id) ||
        (def.isReversal() && victim.hasTouched(attacker.id)) || !canHit(match, hit) ||
        !depthsMeet(match, attackDepthOf(attacker), def.isReversal() ? attackDepthOf(victim) : bodyDepthOf(victim)) ||
        !boxesTouch(match, attacker, ClsnGroup::attack, victim, def.conditions.checkedBoxes))
        return;
    const std::optional<HitResult> result = landHit(match, hit);
    if (!result) return;
    if (result->isGuarded) {
        noteContact(attacker, result->hurts || def.isReversal() ? std::optional(Contact::guarded) : std::nullopt,
                    victim);
        startHitPause(attacker, attacker, def.onGuard.pauseTime);
    } else {
        noteContact(attacker, Contact::hit, victim);
        if (def.isReversal()) reverse(match, hit);
        if (def.typeAgainst(victim.state.type) != AttackType::none)
            startHitPause(attacker, attacker, def.onHit.pauseTime);
        ++attacker.attack.uniqueHitCount;
    }
    if (def.hitOnce) def.isActive = false;
    if (def.outcome.p1UnhittableTime >= 0) attacker.defence.unhittableTime = def.outcome.p1UnhittableTime;
}

void receiveAttacks(Match& match, std::span<Entity* const> attackers, Entity& victim) {
    if (victim.lifetime.isStandby) return;
    victim.hurt.wasHit = false;
    for (Entity* attacker : attackers) {
        if (attacker == &victim || !attacker->attack.hitDef.concerns(victim.team)) continue;
        threaten(match, *attacker, victim);
        inheritJugglePoints(match, *attacker, victim);
        strike(match, *attacker, victim);
    }
}

/// An attack whose `hitflag` has P cancels the projectiles that it touches.
bool cancelsByAttack(Match& match, Entity& entity, Projectile& shot) {
    const HitDef& def = entity.attack.hitDef;
    if (!entity.attack.isLive || (def.conditions.hitFlags & hitsProjectiles) == 0 ||
        !def.concerns(shot.hitDef.conditions.team, entity.team) ||
        !boxesTouch(match, entity, ClsnGroup::attack, shot, ClsnGroup::body) ||
        !depthsMeet(match, attackDepthOf(entity), attackDepthOf(shot)))
        return false;
    if (def.outcome.p1StateNo >= 0) {
        match.enterState(entity, def.outcome.p1StateNo, def.source.stateOwner);
        entity.state.ctrl = false;
    }
    cancelProjectile(match, shot);
    entity.attack.hitDefHasTouched = true;
    return true;
}

/// Returns whether the projectile touched the victim, even if that had no effect.
bool shoot(Match& match, Entity& owner, Projectile& shot, Entity& victim) {
    const HitDef& def = shot.hitDef;
    const Hit hit{owner, victim, def, &shot};
    const bool isChangingState = victim.state.awaitsStatedef && (victim.hurt.wasHit || victim.timing.hasMoved);
    if (isChangingState || (shot.times.hitPause > 0 && !shot.hasTouched) || shot.times.missTimeLeft > 0 ||
        !canJuggle(hit) || !canHit(match, hit) ||
        !boxesTouch(match, victim, def.conditions.checkedBoxes, shot, ClsnGroup::attack) ||
        !depthsMeet(match, attackDepthOf(shot), bodyDepthOf(victim)))
        return false;
    if (const std::optional<HitResult> result = landHit(match, hit)) {
        const int32_t pauseTime = (result->isGuarded ? def.onGuard : def.onHit).pauseTime;
        shot.hasTouched = true;
        // In a character without a `mugenversion`, the pause is one tick shorter.
        shot.times.hitPause = std::max(pauseTime, 0) - (owner.character->mugenVersion == 0 && pauseTime > 0 ? 1 : 0);
        owner.attack.projectileContact = {result->isGuarded ? Contact::guarded : Contact::hit, shot.id, 0};
    }
    return true;
}

void receiveProjectiles(Match& match, Player& player, Entity& victim) {
    // Only one of a player's shots with a projectile attribute makes contact in a tick.
    bool hasMetOne = false;
    for (Projectile& shot : player.projectiles) {
        const HitDef& def = shot.hitDef;
        const bool isOwnRoot = &victim == &player.root() && victim.team == def.conditions.team;
        Entity* owner =
            shot.hitsLeft > 0 && !isOwnRoot && def.concerns(victim.team) ? match.state.find(shot.owner) : nullptr;
        if (!owner) continue;
        Vector gap = victim.screenPosition() - shot.screenPosition();
        gap.x *= shot.body.facing;
        if (def.attacks() && isWithinGuardDistance(def, gap, shot.body.scale)) victim.defence.isInGuardDistance = true;
        const bool isProjectileAttack = def.attributes.has(Attributes::anyProjectile);
        if (cancelsByAttack(match, victim, shot) || (hasMetOne && isProjectileAttack)) continue;
        if (shoot(match, *owner, shot, victim) && isProjectileAttack) hasMetOne = true;
    }
}

/// Entities with a reversal are tested first, then those with an attack, then the rest.
int rankAsVictim(const Entity& entity) {
    if (entity.attack.hitDef.isReversal()) return 0;
    return entity.attack.hitDef.attacks() ? 1 : 2;
}

} // namespace

void collide(Match& match) {
    clashProjectiles(match);
    ShortList<Entity*, 64> victims;
    ShortList<Entity*, 64> attackers;
    match.eachEntity([&](Entity& entity) {
        victims.push_back(&entity);
        if (entity.attack.isLive && !entity.lifetime.isStandby) attackers.push_back(&entity);
    });
    std::sort(victims.begin(), victims.end(), [](const Entity* a, const Entity* b) {
        return std::pair(rankAsVictim(*a), a->id) < std::pair(rankAsVictim(*b), b->id);
    });
    for (Entity* entity : victims) pushApart(match, *entity);
    for (Entity* victim : victims) receiveAttacks(match, attackers.all(), *victim);
    match.eachEntity([&](Entity& victim) {
        for (Player& player : match.state.players)
            if (!player.projectiles.empty() && !victim.lifetime.isStandby) receiveProjectiles(match, player, victim);
    });
}

} // namespace kiln::mtl::engine
