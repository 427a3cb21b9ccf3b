#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/hits.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/pushing.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

bool breaksChain(const Hit& contact) {
    const Entity& victim = contact.victim;
    const HitDef& hit = contact.hit;
    if (hit.chainId >= 0 && victim.getHit.hitId != hit.chainId && hit.noChainIds[0] == noId) return true;
    const bool isRecent = victim.getHit.hitShakeTime > 0 ||
                          (!victim.hurt.attackers.empty() && victim.hurt.attackers.back().id == contact.attacker.id);
    return isRecent && victim.getHit.attacker == hit.source.entity && victim.getHit.hitId >= 0 &&
           contains(hit.noChainIds, victim.getHit.hitId);
}

/// Tests the attributes, the flags and invulnerability. Boxes and priorities come later.
bool isOpenTo(const Hit& contact) {
    const Entity& victim = contact.victim;
    const HitDef& hit = contact.hit;
    if (victim.defence.unhittableTime > 0 || breaksChain(contact)) return false;
    if (hit.isReversal())
        return victim.attack.isLive && victim.attack.hitDef.attacks() &&
               victim.attack.hitDef.attributes.meets(hit.reversalAttributes);
    const auto flagged = [&](uint32_t flag) { return (hit.hitFlags & flag) != 0; };
    const bool isHurt = victim.hurt.state > HurtState::none;
    if (!hit.attacks() || !flagged(bitOf(victim.state.type))) return false;
    if (victim.hurt.state == HurtState::falling && !flagged(hitsFalling)) return false;
    if ((flagged(onlyUnhurt) && isHurt) || (flagged(onlyHurt) && (!isHurt || victim.isInGuardState()))) return false;
    const bool isAsWritten = contact.projectile || victim.character->isForIkemen;
    const Attributes attributes =
        isAsWritten ? hit.attributes : hit.attributes.withStateType(contact.attacker.state.type);
    return allOf(victim.defence.hitBy,
                 [&](const HitBySlot& each) { return each.time == 0 || each.allowed.meets(attributes); });
}

bool reaches(const Match& match, const Entity& attacker, const Entity& victim) {
    const BoxKind wanted =
        attacker.attack.hitDef.reversalAttributes.bits != 0 ? &Element::attackBoxes : &Element::bodyBoxes;
    return boxesOf(match.setup, attacker, &Element::attackBoxes).touch(boxesOf(match.setup, victim, wanted));
}

/// Returns false if the victim's own attack lands in the same tick and beats this one.
bool prevails(Match& match, Entity& attacker, Entity& victim) {
    const HitDef& own = attacker.attack.hitDef;
    const HitDef& theirs = victim.attack.hitDef;
    const bool strikesBack = theirs.isReversal() || (theirs.attacks() && victim.state.type != StateType::lying);
    if (victim.hasTouched(attacker.id) || !victim.attack.isLive || !strikesBack) return true;
    const auto isCountered = [&] {
        return (!attacker.attack.hasYielded || !victim.hasTarget(attacker.id)) && !attacker.hasTouched(victim.id) &&
               isOpenTo({victim, attacker, theirs}) && reaches(match, victim, attacker);
    };
    // Two reversals or two throws cannot both land.
    const auto settleTie = [&](bool byChance) {
        if (!isCountered()) return true;
        victim.attack.hasYielded = true;
        return attacker.attack.hasYielded || (byChance && match.state.random.between(0, 1) == 1);
    };
    if (theirs.isReversal()) return own.isReversal() ? settleTie(false) : !isCountered();
    if (own.isReversal() || own.priority > theirs.priority) return true;
    if (own.priority < theirs.priority || theirs.priorityType == PriorityType::dodge ||
        own.priorityType != PriorityType::hit)
        return !isCountered();
    const bool isExclusive =
        theirs.outcome.p1StateNo >= 0 || (theirs.attributes.has(Attributes::anyThrow) && own.hitOnce);
    return theirs.priorityType != PriorityType::hit || !isExclusive || settleTie(true);
}

bool mayJuggle(const Entity& attacker, const Entity& victim, int32_t cost) {
    return attacker.asserts(noJuggleCheck) || attacker.jugglePointsOn(victim) >= cost;
}

/// The pause counts down once in the tick that it begins in, and a modern character is given that tick back.
int32_t hitPauseOf(const Entity& attacker, int32_t time) {
    return std::max(wrappingSum(time, attacker.character->isModern ? 1 : 0), 1);
}

void noteContact(Entity& entity, Contact contact) {
    entity.attack.contact = contact;
    entity.attack.contactTime = 1;
    entity.attack.contactIsNew = true;
}

void reverse(Match& match, Entity& attacker, Entity& victim) {
    const HitDef& hit = attacker.attack.hitDef;
    match.addPower(attacker, hit.onHit.getPower);
    noteContact(victim, Contact::reversed);
    victim.attack.hitDef.hitFlags = 0;
    victim.attack.hitDef.isActive = false;
    victim.attack.hitDefHasTouched = true;
    victim.attack.newlyTouched.push_back(attacker.id);
    victim.defence.unhittableTime = 1;
    GetHitVars& getHit = victim.getHit;
    getHit.attributes = hit.attributes;
    getHit.hitId = hit.id;
    getHit.attacker = attacker.id;
    getHit.stateOwner = attacker.playerIndex;
    getHit.fall = fallFor({attacker, victim, hit});
    getHit.falls =
        !hit.reaction.forceNoFall &&
        (getHit.falls || (victim.state.type == StateType::airborne ? hit.reaction.airFall : hit.reaction.groundFall));
    getHit.downRecover = true;
    victim.hurt.fallTime = 0;
    victim.hurt.lieDownTime = victim.character->constants.count("data.liedown.time");
    if (victim.hurt.state == HurtState::none) victim.hurt.state = HurtState::reversed;
    if (!victim.hurt.wasHit) victim.timing.hitPause = hitPauseOf(attacker, hit.onHit.shakeTime);
}

void strike(Match& match, Entity& attacker, Entity& victim) {
    HitDef& hit = attacker.attack.hitDef;
    const std::optional<Outcome> outcome = land(match, {attacker, victim, hit});
    if (!outcome) return;
    if (outcome->hurts || hit.isReversal()) noteContact(attacker, outcome->isGuarded ? Contact::guarded : Contact::hit);
    if (!outcome->isGuarded && hit.isReversal()) reverse(match, attacker, victim);
    if (!attacker.hurt.wasHit && (outcome->isGuarded || hit.typeAgainst(victim.state.type) != AttackType::none))
        attacker.timing.hitPause = hitPauseOf(attacker, (outcome->isGuarded ? hit.onGuard : hit.onHit).pauseTime);
    if (!outcome->isGuarded) attacker.attack.uniqueHitCount = wrappingSum(attacker.attack.uniqueHitCount, 1);
    if (hit.hitOnce) hit.isActive = false;
    attacker.attack.hitDefHasTouched = true;
}

void receiveAttack(Match& match, Entity& victim, Entity& attacker) {
    const HitDef& hit = attacker.attack.hitDef;
    const float ahead = -match.distance(victim, attacker).x / victim.body.scale * attacker.body.facing;
    const bool attacks = attacker.state.moveType == MoveType::attacking;
    if (attacks && hit.guardDistance < 0 && ahead >= 0 &&
        ahead <= attacker.flags.attackDistance * (attacker.body.scale / victim.body.scale))
        victim.defence.isInGuardDistance = true;
    if (!hit.isActive || attacker.hasTouched(victim.id) || (hit.isReversal() && victim.hasTouched(attacker.id))) return;
    if (victim.hurt.state == HurtState::falling && attacker.hasTarget(victim.id) &&
        !mayJuggle(attacker, victim, attacker.attack.juggleCost))
        return;
    if (!isOpenTo({attacker, victim, hit}) || !prevails(match, attacker, victim)) return;
    if (attacks && ahead >= 1 && ahead <= static_cast<float>(hit.guardDistance))
        victim.defence.isInGuardDistance = true;
    if (reaches(match, attacker, victim)) strike(match, attacker, victim);
}

void receiveAttacks(Match& match, Entity& victim) {
    victim.defence.isInGuardDistance = false;
    victim.hurt.wasHit = false;
    match.eachEntity([&](Entity& attacker) {
        if (attacker.attack.isLive && &attacker != &victim &&
            attacker.attack.hitDef.concerns(attacker.isEnemyOf(victim)))
            receiveAttack(match, victim, attacker);
    });
}

void noteContact(Player& player, const Projectile& shot, Contact contact) {
    player.projectileContact = {contact, shot.id, 0};
}

/// A HitDef with `P` in its hitflag destroys the projectiles that it touches.
bool cancelsProjectile(Match& match, Entity& entity, Player& player, Projectile& shot) {
    const HitDef& hit = entity.attack.hitDef;
    if (!entity.attack.isLive || (hit.hitFlags & hitsProjectiles) == 0 ||
        !hit.concerns(player.root().isEnemyOf(entity)) ||
        !boxesOf(shot, &Element::bodyBoxes).touch(boxesOf(match.setup, entity, &Element::attackBoxes)))
        return false;
    if (hit.outcome.p1StateNo >= 0) {
        match.enterState(entity, hit.outcome.p1StateNo, hit.source.stateOwner);
        entity.state.ctrl = false;
    }
    shot.status = Projectile::Status::cancelled;
    noteContact(player, shot, Contact::reversed);
    entity.attack.hitDefHasTouched = true;
    return true;
}

bool isInGuardDistance(const Entity& owner, const Projectile& shot, const Entity& victim) {
    const float ahead = (victim.screenPosition().x - shot.body.position.x * shot.body.scale) * shot.body.facing;
    if (shot.hitDef.guardDistance >= 0) return ahead >= 1 && ahead <= static_cast<float>(shot.hitDef.guardDistance);
    return ahead >= 0 && ahead <= owner.body.sizes["size.proj.attack.dist"] * owner.body.scale;
}

void receiveProjectiles(Match& match, Entity& victim, Player& player) {
    Entity& owner = player.root();
    // Only one shot with a projectile attribute makes contact in a tick.
    bool hasMetOne = false;
    for (Projectile& shot : player.projectiles) {
        const HitDef& hit = shot.hitDef;
        if (shot.isGone || shot.status != Projectile::Status::flying || shot.hitsLeft <= 0) continue;
        if (&victim == &owner || !hit.concerns(victim.isEnemyOf(owner))) continue;
        victim.defence.isInGuardDistance =
            victim.defence.isInGuardDistance || (hit.attacks() && isInGuardDistance(owner, shot, victim));
        if (cancelsProjectile(match, victim, player, shot)) continue;
        const Hit contact{owner, victim, hit, &shot};
        const bool isLimited = hit.attributes.has(Attributes::anyProjectile);
        if (victim.state.awaitsStatedef && (victim.hurt.wasHit || victim.timing.hasMoved)) continue;
        if ((shot.hitPause > 0 && !shot.hasTouched) || shot.missTimeLeft > 0 || (isLimited && hasMetOne)) continue;
        if (!mayJuggle(owner, victim, hit.airJuggle) || !isOpenTo(contact)) continue;
        if (!boxesOf(shot, &Element::attackBoxes).touch(boxesOf(match.setup, victim, &Element::bodyBoxes))) continue;
        hasMetOne = hasMetOne || isLimited;
        const std::optional<Outcome> outcome = land(match, contact);
        if (!outcome) continue;
        const int32_t pause = (outcome->isGuarded ? hit.onGuard : hit.onHit).pauseTime;
        shot.hasTouched = true;
        const int32_t ticksLost = owner.character->isModern ? 0 : 1;
        shot.hitPause = pause <= 0 ? 0 : pause - ticksLost;
        noteContact(player, shot, outcome->isGuarded ? Contact::guarded : Contact::hit);
    }
}

/// The one of higher priority loses a point of it, and any other a hit.
void weaken(const Match& match, Player& player, Projectile& shot, const Projectile& other) {
    if (shot.priority > other.priority)
        --shot.priority;
    else
        shot.hitsLeft = applyInt32('-', shot.hitsLeft, 1);
    shot.hitPause = shot.hitsLeft > 0 ? std::max(shot.hitDef.onHit.pauseTime, 0) : 0;
    if (shot.hitsLeft > 0) return;
    shot.status = Projectile::Status::cancelled;
    if (match.rules.clashSetsProjCancelTime) noteContact(player, shot, Contact::reversed);
}

void clashProjectiles(Match& match) {
    const auto mayClash = [](const Projectile& shot) {
        return !shot.isGone && !shot.isEnding && shot.status == Projectile::Status::flying;
    };
    std::vector<std::pair<Player*, Projectile*>> shots;
    for (Player& player : match.state.players)
        for (Projectile& shot : player.projectiles)
            if (mayClash(shot) && !boxesOf(shot, &Element::bodyBoxes).boxes.empty()) shots.emplace_back(&player, &shot);
    for (size_t first = 0; first < shots.size(); ++first)
        for (size_t second = first + 1; second < shots.size(); ++second) {
            const auto [player, shot] = shots[first];
            const auto [otherPlayer, other] = shots[second];
            const bool areEnemies = player->root().isEnemyOf(otherPlayer->root());
            if (!mayClash(*shot) || !mayClash(*other) ||
                !(shot->hitDef.concerns(areEnemies) || other->hitDef.concerns(areEnemies)))
                continue;
            if (!boxesOf(*shot, &Element::bodyBoxes).touch(boxesOf(*other, &Element::bodyBoxes))) continue;
            weaken(match, *player, *shot, *other);
            weaken(match, *otherPlayer, *other, *shot);
        }
}

/// Entities with a reversal come first, then those with an attack, then the rest. In Ikemen, an attacker who is older
/// than the last with a reversal counts among the rest too, as does each attacker after it, and the youngest then lose
/// their places.
std::vector<Entity*> orderOfContacts(Match& match) {
    std::vector<Entity*> order;
    order.reserve(2 * match.state.order.size());
    match.eachEntity([&](Entity& entity) {
        if (entity.attack.hitDef.isReversal()) order.push_back(&entity);
    });
    match.eachEntity([&](Entity& entity) {
        if (entity.attack.hitDef.attacks() && !entity.attack.hitDef.isReversal()) order.push_back(&entity);
    });
    const size_t armed = order.size();
    size_t passed = 0;
    match.eachEntity([&](Entity& entity) {
        const bool isPlaced = match.rules.reversalsDisturbContactOrder
                                  ? passed < armed && order[passed] == &entity
                                  : entity.attack.hitDef.isReversal() || entity.attack.hitDef.attacks();
        if (isPlaced)
            ++passed;
        else
            order.push_back(&entity);
    });
    order.resize(match.state.order.size());
    return order;
}

} // namespace

void collide(Match& match) {
    clashProjectiles(match);
    const std::vector<Entity*> order = orderOfContacts(match);
    for (Entity* entity : order) pushApart(match, *entity);
    for (Entity* entity : order) receiveAttacks(match, *entity);
    match.eachEntity([&](Entity& entity) {
        for (Player& player : match.state.players)
            if (!player.projectiles.empty()) receiveProjectiles(match, entity, player);
    });
}

} // namespace kiln::mtl::engine
