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
    if (hit.chainId >= 0 && victim.injury.hitId != hit.chainId && hit.noChainIds[0] == noId) return true;
    const bool isRecent = victim.injury.shakeTime > 0 ||
                          (!victim.attackers.empty() && victim.attackers.back().first == contact.attacker.id);
    return isRecent && victim.injury.attacker == hit.maker && victim.injury.hitId >= 0 &&
           contains(hit.noChainIds, victim.injury.hitId);
}

/// By attributes, flags and invulnerability. Boxes and priorities come later.
bool isOpenTo(const Hit& contact) {
    const Entity& victim = contact.victim;
    const HitDef& hit = contact.hit;
    if (victim.unhittableTime > 0 || breaksChain(contact)) return false;
    if (hit.isReversal())
        return victim.isThreat && victim.hit.attacks() && victim.hit.attributes.meets(hit.reversalAttributes);
    const auto flagged = [&](uint32_t flag) { return (hit.hitFlags & flag) != 0; };
    const bool isHurt = victim.distress > HurtState::none;
    if (!hit.attacks() || !flagged(bitOf(victim.stance))) return false;
    if (victim.distress == HurtState::falling && !flagged(hitsFalling)) return false;
    if ((flagged(onlyUnhurt) && isHurt) || (flagged(onlyHurt) && (!isHurt || victim.isInGuardState()))) return false;
    const bool isAsWritten = contact.projectile || victim.character->isForIkemen;
    const Attributes attributes = isAsWritten ? hit.attributes : hit.attributes.withStateType(contact.attacker.stance);
    return allOf(victim.vulnerabilities,
                 [&](const HitBySlot& each) { return each.time == 0 || each.allowed.meets(attributes); });
}

bool reaches(const Match& match, const Entity& attacker, const Entity& victim) {
    const BoxKind wanted = attacker.hit.reversalAttributes.bits != 0 ? &Element::attackBoxes : &Element::bodyBoxes;
    return boxesOf(match.setup, attacker, &Element::attackBoxes).touch(boxesOf(match.setup, victim, wanted));
}

/// False if the victim's own attack, landing in the same tick, beats this one.
bool prevails(Match& match, Entity& attacker, Entity& victim) {
    const HitDef& own = attacker.hit;
    const HitDef& theirs = victim.hit;
    const bool strikesBack = theirs.isReversal() || (theirs.attacks() && victim.stance != StateType::lying);
    if (victim.hasMet(attacker.id) || !victim.isThreat || !strikesBack) return true;
    const auto isCountered = [&] {
        return (!attacker.hasYielded || !victim.hasTarget(attacker.id)) && !attacker.hasMet(victim.id) &&
               isOpenTo({victim, attacker, theirs}) && reaches(match, victim, attacker);
    };
    // Two reversals or two throws cannot both land.
    const auto settleTie = [&](bool byChance) {
        if (!isCountered()) return true;
        victim.hasYielded = true;
        return attacker.hasYielded || (byChance && match.observer.draw(0, 1) == 1);
    };
    if (theirs.isReversal()) return own.isReversal() ? settleTie(false) : !isCountered();
    if (own.isReversal() || own.priority > theirs.priority) return true;
    if (own.priority < theirs.priority || theirs.tie == PriorityType::dodge || own.tie != PriorityType::hit)
        return !isCountered();
    const bool isExclusive = theirs.p1StateNo >= 0 || (theirs.attributes.has(Attributes::anyThrow) && own.hitOnce);
    return theirs.tie != PriorityType::hit || !isExclusive || settleTie(true);
}

bool mayJuggle(const Entity& attacker, const Entity& victim, int32_t cost) {
    return attacker.asserts(noJuggleCheck) || attacker.jugglePointsOn(victim) >= cost;
}

/// The pause counts down once in the tick that it begins in, and a modern character is given that tick back.
int32_t hitPauseOf(const Entity& attacker, int32_t time) {
    return std::max(wrappingSum(time, attacker.character->isModern ? 1 : 0), 1);
}

void noteContact(Entity& entity, Contact contact) {
    entity.contact = contact;
    entity.contactTime = 1;
    entity.contactIsNew = true;
}

void reverse(Match& match, Entity& attacker, Entity& victim) {
    const HitDef& hit = attacker.hit;
    match.addPower(attacker, hit.onHit.getPower);
    noteContact(victim, Contact::reversed);
    victim.hit.hitFlags = 0;
    victim.hit.isActive = false;
    victim.hitHasTouched = true;
    victim.newlyMet.push_back(attacker.id);
    victim.unhittableTime = 1;
    GetHitVars& injury = victim.injury;
    injury.attributes = hit.attributes;
    injury.hitId = hit.id;
    injury.attacker = attacker.id;
    injury.stateSide = attacker.side;
    injury.fall = fallFor({attacker, victim, hit});
    injury.falls =
        !hit.forceNoFall && (injury.falls || (victim.stance == StateType::airborne ? hit.airFall : hit.groundFall));
    injury.downRecover = true;
    victim.fallTime = 0;
    victim.lyingTime = victim.character->constants.count("data.liedown.time");
    if (victim.distress == HurtState::none) victim.distress = HurtState::reversed;
    if (!victim.wasHit) victim.hitPause = hitPauseOf(attacker, hit.onHit.shakeTime);
}

void strike(Match& match, Entity& attacker, Entity& victim) {
    HitDef& hit = attacker.hit;
    const std::optional<Outcome> outcome = land(match, {attacker, victim, hit});
    if (!outcome) return;
    if (outcome->hurts || hit.isReversal()) noteContact(attacker, outcome->isGuarded ? Contact::guarded : Contact::hit);
    if (!outcome->isGuarded && hit.isReversal()) reverse(match, attacker, victim);
    if (!attacker.wasHit && (outcome->isGuarded || hit.typeAgainst(victim.stance) != AttackType::none))
        attacker.hitPause = hitPauseOf(attacker, (outcome->isGuarded ? hit.onGuard : hit.onHit).pauseTime);
    if (!outcome->isGuarded) attacker.uniqueHitCount = wrappingSum(attacker.uniqueHitCount, 1);
    if (hit.hitOnce) hit.isActive = false;
    attacker.hitHasTouched = true;
}

void receiveAttack(Match& match, Entity& victim, Entity& attacker) {
    const HitDef& hit = attacker.hit;
    const float ahead = -match.distance(victim, attacker).x / victim.scale * attacker.facing;
    const bool attacks = attacker.moveType == MoveType::attacking;
    if (attacks && hit.guardDistance < 0 && ahead >= 0 &&
        ahead <= attacker.conduct.attackDistance * (attacker.scale / victim.scale))
        victim.isInGuardDistance = true;
    if (!hit.isActive || attacker.hasMet(victim.id) || (hit.isReversal() && victim.hasMet(attacker.id))) return;
    if (victim.distress == HurtState::falling && attacker.hasTarget(victim.id) &&
        !mayJuggle(attacker, victim, attacker.juggleCost))
        return;
    if (!isOpenTo({attacker, victim, hit}) || !prevails(match, attacker, victim)) return;
    if (attacks && ahead >= 1 && ahead <= static_cast<float>(hit.guardDistance)) victim.isInGuardDistance = true;
    if (reaches(match, attacker, victim)) strike(match, attacker, victim);
}

void receiveAttacks(Match& match, Entity& victim) {
    victim.isInGuardDistance = false;
    victim.wasHit = false;
    match.eachEntity([&](Entity& attacker) {
        if (attacker.isThreat && &attacker != &victim && attacker.hit.concerns(attacker.side != victim.side))
            receiveAttack(match, victim, attacker);
    });
}

void noteContact(Player& side, const Projectile& shot, Contact contact) {
    side.projectileContact = contact;
    side.projectileContactId = shot.id;
    side.projectileContactTime = 0;
}

/// A HitDef with `P` in its hitflag destroys the projectiles that it touches.
bool cancelsProjectile(Match& match, Entity& entity, Player& side, Projectile& shot) {
    const HitDef& hit = entity.hit;
    if (!entity.isThreat || (hit.hitFlags & hitsProjectiles) == 0 || !hit.concerns(side.player().side != entity.side) ||
        !boxesOf(shot, &Element::bodyBoxes).touch(boxesOf(match.setup, entity, &Element::attackBoxes)))
        return false;
    if (hit.p1StateNo >= 0) {
        match.enterState(entity, hit.p1StateNo, hit.stateSide);
        entity.hasControl = false;
    }
    shot.fate = Projectile::Fate::cancelled;
    noteContact(side, shot, Contact::reversed);
    entity.hitHasTouched = true;
    return true;
}

bool isInGuardDistance(const Entity& owner, const Projectile& shot, const Entity& victim) {
    const float ahead = (victim.screenPosition().x - shot.position.x * shot.scale) * shot.facing;
    if (shot.hit.guardDistance >= 0) return ahead >= 1 && ahead <= static_cast<float>(shot.hit.guardDistance);
    return ahead >= 0 && ahead <= owner.sizes["size.proj.attack.dist"] * owner.scale;
}

void receiveProjectiles(Match& match, Entity& victim, Player& side) {
    Entity& owner = side.player();
    // Of those whose attribute says projectile, one a tick.
    bool hasMetOne = false;
    for (Projectile& shot : side.projectiles) {
        const HitDef& hit = shot.hit;
        if (shot.isGone || shot.fate != Projectile::Fate::flying || shot.hitsLeft <= 0) continue;
        if (&victim == &owner || !hit.concerns(victim.side != owner.side)) continue;
        victim.isInGuardDistance =
            victim.isInGuardDistance || (hit.attacks() && isInGuardDistance(owner, shot, victim));
        if (cancelsProjectile(match, victim, side, shot)) continue;
        const Hit contact{owner, victim, hit, &shot};
        const bool isLimited = hit.attributes.has(Attributes::anyProjectile);
        if (victim.awaitsStatedef && (victim.wasHit || victim.hasMoved)) continue;
        if ((shot.hitPause > 0 && !shot.hasTouched) || shot.missTimeLeft > 0 || (isLimited && hasMetOne)) continue;
        if (!mayJuggle(owner, victim, hit.juggleCost) || !isOpenTo(contact)) continue;
        if (!boxesOf(shot, &Element::attackBoxes).touch(boxesOf(match.setup, victim, &Element::bodyBoxes))) continue;
        hasMetOne = hasMetOne || isLimited;
        const std::optional<Outcome> outcome = land(match, contact);
        if (!outcome) continue;
        const int32_t pause = (outcome->isGuarded ? hit.onGuard : hit.onHit).pauseTime;
        shot.hasTouched = true;
        shot.hitPause = pause <= 0 ? 0 : pause - (owner.character->isModern ? 0 : 1);
        noteContact(side, shot, outcome->isGuarded ? Contact::guarded : Contact::hit);
    }
}

/// The one of higher priority loses a point of it, and any other a hit.
void weaken(const Match& match, Player& side, Projectile& shot, const Projectile& other) {
    if (shot.priority > other.priority)
        --shot.priority;
    else
        shot.hitsLeft = applyInt32('-', shot.hitsLeft, 1);
    shot.hitPause = shot.hitsLeft > 0 ? std::max(shot.hit.onHit.pauseTime, 0) : 0;
    if (shot.hitsLeft > 0) return;
    shot.fate = Projectile::Fate::cancelled;
    if (match.isMugen()) noteContact(side, shot, Contact::reversed);
}

void clashProjectiles(Match& match) {
    const auto mayClash = [](const Projectile& shot) {
        return !shot.isGone && !shot.isEnding && shot.fate == Projectile::Fate::flying;
    };
    std::vector<std::pair<Player*, Projectile*>> shots;
    for (Player& side : match.state.sides)
        for (Projectile& shot : side.projectiles)
            if (mayClash(shot) && !boxesOf(shot, &Element::bodyBoxes).boxes.empty()) shots.emplace_back(&side, &shot);
    for (size_t first = 0; first < shots.size(); ++first)
        for (size_t second = first + 1; second < shots.size(); ++second) {
            const auto [side, shot] = shots[first];
            const auto [otherSide, other] = shots[second];
            const bool areEnemies = side != otherSide;
            if (!mayClash(*shot) || !mayClash(*other) ||
                !(shot->hit.concerns(areEnemies) || other->hit.concerns(areEnemies)))
                continue;
            if (!boxesOf(*shot, &Element::bodyBoxes).touch(boxesOf(*other, &Element::bodyBoxes))) continue;
            weaken(match, *side, *shot, *other);
            weaken(match, *otherSide, *other, *shot);
        }
}

/// Those with a reversal, then those with an attack, then the rest. In Ikemen, an attacker who is older than the last
/// with a reversal counts among the rest too, as does each attacker after it, and the youngest then lose their places.
std::vector<Entity*> orderOfContacts(Match& match) {
    std::vector<Entity*> order;
    order.reserve(2 * match.state.order.size());
    match.eachEntity([&](Entity& entity) {
        if (entity.hit.isReversal()) order.push_back(&entity);
    });
    match.eachEntity([&](Entity& entity) {
        if (entity.hit.attacks() && !entity.hit.isReversal()) order.push_back(&entity);
    });
    const size_t armed = order.size();
    size_t passed = 0;
    match.eachEntity([&](Entity& entity) {
        const bool isPlaced = match.isMugen() ? entity.hit.isReversal() || entity.hit.attacks()
                                              : passed < armed && order[passed] == &entity;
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
        for (Player& side : match.state.sides)
            if (!side.projectiles.empty()) receiveProjectiles(match, entity, side);
    });
}

} // namespace kiln::mtl::engine
