#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/hits.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/pushing.h"
#include "support/searching.h"

namespace kiln::mtl::play {
namespace {

bool breaksChain(const Blow& blow) {
    const Entity& victim = blow.victim;
    const HitDefinition& hit = blow.hit;
    if (hit.chainId >= 0 && victim.injury.hitId != hit.chainId && hit.noChainIds[0] == noId) return true;
    const bool isRecent =
        victim.injury.shakeTime > 0 || (!victim.attackers.empty() && victim.attackers.back().first == blow.attacker.id);
    return isRecent && victim.injury.attacker == hit.maker && victim.injury.hitId >= 0 &&
           contains(hit.noChainIds, victim.injury.hitId);
}

/// By attributes, flags and invulnerability. Boxes and priorities come later.
bool isOpenTo(const Blow& blow) {
    const Entity& victim = blow.victim;
    const HitDefinition& hit = blow.hit;
    if (victim.unhittableTime > 0 || breaksChain(blow)) return false;
    if (hit.isReversal()) return victim.isThreat && victim.hit.attacks() && victim.hit.attributes.meets(hit.reverses);
    const auto flagged = [&](uint32_t flag) { return (hit.hitFlags & flag) != 0; };
    const bool isHurt = victim.distress > Distress::none;
    if (!hit.attacks() || !flagged(bitOf(victim.stance))) return false;
    if (victim.distress == Distress::falling && !flagged(hitsFalling)) return false;
    if ((flagged(onlyUnhurt) && isHurt) || (flagged(onlyHurt) && (!isHurt || victim.isInGuardState()))) return false;
    const bool isAsWritten = blow.projectile || victim.character->isForIkemen;
    const Attributes attributes = isAsWritten ? hit.attributes : hit.attributes.inStance(blow.attacker.stance);
    return allOf(victim.vulnerabilities,
                 [&](const Vulnerability& each) { return each.time == 0 || each.allowed.meets(attributes); });
}

bool reaches(const Play& play, const Entity& attacker, const Entity& victim) {
    const BoxKind wanted = attacker.hit.reverses.bits != 0 ? &Element::attackBoxes : &Element::bodyBoxes;
    return boxesOf(play.setup, attacker, &Element::attackBoxes).touch(boxesOf(play.setup, victim, wanted));
}

/// False if the victim's own attack, landing in the same tick, beats this one.
bool prevails(Play& play, Entity& attacker, Entity& victim) {
    const HitDefinition& own = attacker.hit;
    const HitDefinition& theirs = victim.hit;
    const bool strikesBack = theirs.isReversal() || (theirs.attacks() && victim.stance != Stance::lying);
    if (victim.hasMet(attacker.id) || !victim.isThreat || !strikesBack) return true;
    const auto isCountered = [&] {
        return (!attacker.hasYielded || !victim.hasTarget(attacker.id)) && !attacker.hasMet(victim.id) &&
               isOpenTo({victim, attacker, theirs}) && reaches(play, victim, attacker);
    };
    // Two reversals or two throws cannot both land.
    const auto settleTie = [&](bool byChance) {
        if (!isCountered()) return true;
        victim.hasYielded = true;
        return attacker.hasYielded || (byChance && play.host.draw(0, 1) == 1);
    };
    if (theirs.isReversal()) return own.isReversal() ? settleTie(false) : !isCountered();
    if (own.isReversal() || own.priority > theirs.priority) return true;
    if (own.priority < theirs.priority || theirs.tie == Tie::dodge || own.tie != Tie::hit) return !isCountered();
    const bool isExclusive = theirs.attackerState >= 0 || (theirs.attributes.has(Attributes::anyThrow) && own.hitsOnce);
    return theirs.tie != Tie::hit || !isExclusive || settleTie(true);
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

void reverse(Play& play, Entity& attacker, Entity& victim) {
    const HitDefinition& hit = attacker.hit;
    play.addPower(attacker, hit.onHit.attackerPower);
    noteContact(victim, Contact::reversed);
    victim.hit.hitFlags = 0;
    victim.hit.isArmed = false;
    victim.hitHasTouched = true;
    victim.newlyMet.push_back(attacker.id);
    victim.unhittableTime = 1;
    Injury& injury = victim.injury;
    injury.attributes = hit.attributes;
    injury.hitId = hit.id;
    injury.attacker = attacker.id;
    injury.stateSide = attacker.side;
    injury.fall = fallFor({attacker, victim, hit});
    injury.falls =
        !hit.endsFall && (injury.falls || (victim.stance == Stance::airborne ? hit.fellsAirborne : hit.fellsGrounded));
    injury.mayRiseEarly = true;
    victim.fallTime = 0;
    victim.lyingTime = victim.character->constants.count("data.liedown.time");
    if (victim.distress == Distress::none) victim.distress = Distress::reversed;
    if (!victim.wasHit) victim.hitPause = hitPauseOf(attacker, hit.onHit.shakeTime);
}

void strike(Play& play, Entity& attacker, Entity& victim) {
    HitDefinition& hit = attacker.hit;
    const std::optional<Outcome> outcome = land(play, {attacker, victim, hit});
    if (!outcome) return;
    if (outcome->hurts || hit.isReversal()) noteContact(attacker, outcome->isGuarded ? Contact::guarded : Contact::hit);
    if (!outcome->isGuarded && hit.isReversal()) reverse(play, attacker, victim);
    if (!attacker.wasHit && (outcome->isGuarded || hit.impactOn(victim.stance) != Impact::none))
        attacker.hitPause = hitPauseOf(attacker, (outcome->isGuarded ? hit.onGuard : hit.onHit).attackerPause);
    if (!outcome->isGuarded) attacker.uniqueHitCount = wrappingSum(attacker.uniqueHitCount, 1);
    if (hit.hitsOnce) hit.isArmed = false;
    attacker.hitHasTouched = true;
}

void receiveAttack(Play& play, Entity& victim, Entity& attacker) {
    const HitDefinition& hit = attacker.hit;
    const float ahead = -play.distance(victim, attacker).x / victim.scale * attacker.facing;
    const bool attacks = attacker.moveType == MoveType::attacking;
    if (attacks && hit.guardDistance < 0 && ahead >= 0 &&
        ahead <= attacker.conduct.attackDistance * (attacker.scale / victim.scale))
        victim.isInGuardDistance = true;
    if (!hit.isArmed || attacker.hasMet(victim.id) || (hit.isReversal() && victim.hasMet(attacker.id))) return;
    if (victim.distress == Distress::falling && attacker.hasTarget(victim.id) &&
        !mayJuggle(attacker, victim, attacker.juggleCost))
        return;
    if (!isOpenTo({attacker, victim, hit}) || !prevails(play, attacker, victim)) return;
    if (attacks && ahead >= 1 && ahead <= static_cast<float>(hit.guardDistance)) victim.isInGuardDistance = true;
    if (reaches(play, attacker, victim)) strike(play, attacker, victim);
}

void receiveAttacks(Play& play, Entity& victim) {
    victim.isInGuardDistance = false;
    victim.wasHit = false;
    play.eachEntity([&](Entity& attacker) {
        if (attacker.isThreat && &attacker != &victim && attacker.hit.concerns(attacker.side != victim.side))
            receiveAttack(play, victim, attacker);
    });
}

void noteContact(Side& side, const Projectile& shot, Contact contact) {
    side.projectileContact = contact;
    side.projectileContactId = shot.id;
    side.projectileContactTime = 0;
}

/// A HitDef with `P` in its hitflag destroys the projectiles that it touches.
bool swats(Play& play, Entity& entity, Side& side, Projectile& shot) {
    const HitDefinition& hit = entity.hit;
    if (!entity.isThreat || (hit.hitFlags & hitsProjectiles) == 0 || !hit.concerns(side.player().side != entity.side) ||
        !boxesOf(shot, &Element::bodyBoxes).touch(boxesOf(play.setup, entity, &Element::attackBoxes)))
        return false;
    if (hit.attackerState >= 0) {
        play.enterState(entity, hit.attackerState, hit.stateSide);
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

void receiveProjectiles(Play& play, Entity& victim, Side& side) {
    Entity& owner = side.player();
    // Of those whose attribute says projectile, one a tick.
    bool hasMetOne = false;
    for (Projectile& shot : side.projectiles) {
        const HitDefinition& hit = shot.hit;
        if (shot.isGone || shot.fate != Projectile::Fate::flying || shot.hitsLeft <= 0) continue;
        if (&victim == &owner || !hit.concerns(victim.side != owner.side)) continue;
        victim.isInGuardDistance =
            victim.isInGuardDistance || (hit.attacks() && isInGuardDistance(owner, shot, victim));
        if (swats(play, victim, side, shot)) continue;
        const Blow blow{owner, victim, hit, &shot};
        const bool isLimited = hit.attributes.has(Attributes::anyProjectile);
        if (victim.awaitsStatedef && (victim.wasHit || victim.hasMoved)) continue;
        if ((shot.hitPause > 0 && !shot.hasTouched) || shot.missTimeLeft > 0 || (isLimited && hasMetOne)) continue;
        if (!mayJuggle(owner, victim, hit.juggleCost) || !isOpenTo(blow)) continue;
        if (!boxesOf(shot, &Element::attackBoxes).touch(boxesOf(play.setup, victim, &Element::bodyBoxes))) continue;
        hasMetOne = hasMetOne || isLimited;
        const std::optional<Outcome> outcome = land(play, blow);
        if (!outcome) continue;
        const int32_t pause = (outcome->isGuarded ? hit.onGuard : hit.onHit).attackerPause;
        shot.hasTouched = true;
        shot.hitPause = pause <= 0 ? 0 : pause - (owner.character->isModern ? 0 : 1);
        noteContact(side, shot, outcome->isGuarded ? Contact::guarded : Contact::hit);
    }
}

/// The one of higher priority loses a point of it, and any other a hit.
void weaken(const Play& play, Side& side, Projectile& shot, const Projectile& other) {
    if (shot.priority > other.priority)
        --shot.priority;
    else
        shot.hitsLeft = applyInt32('-', shot.hitsLeft, 1);
    shot.hitPause = shot.hitsLeft > 0 ? std::max(shot.hit.onHit.attackerPause, 0) : 0;
    if (shot.hitsLeft > 0) return;
    shot.fate = Projectile::Fate::cancelled;
    if (play.isMugen()) noteContact(side, shot, Contact::reversed);
}

void clashProjectiles(Play& play) {
    const auto mayClash = [](const Projectile& shot) {
        return !shot.isGone && !shot.isEnding && shot.fate == Projectile::Fate::flying;
    };
    std::vector<std::pair<Side*, Projectile*>> shots;
    for (Side& side : play.match.sides)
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
            weaken(play, *side, *shot, *other);
            weaken(play, *otherSide, *other, *shot);
        }
}

/// Those with a reversal, then those with an attack, then the rest. In Ikemen, an attacker who is older than the last
/// with a reversal counts among the rest too, as does each attacker after it, and the youngest then lose their places.
std::vector<Entity*> orderOfContacts(Play& play) {
    std::vector<Entity*> order;
    order.reserve(2 * play.match.order.size());
    play.eachEntity([&](Entity& entity) {
        if (entity.hit.isReversal()) order.push_back(&entity);
    });
    play.eachEntity([&](Entity& entity) {
        if (entity.hit.attacks() && !entity.hit.isReversal()) order.push_back(&entity);
    });
    const size_t armed = order.size();
    size_t passed = 0;
    play.eachEntity([&](Entity& entity) {
        const bool isPlaced = play.isMugen() ? entity.hit.isReversal() || entity.hit.attacks()
                                             : passed < armed && order[passed] == &entity;
        if (isPlaced)
            ++passed;
        else
            order.push_back(&entity);
    });
    order.resize(play.match.order.size());
    return order;
}

} // namespace

void collide(Play& play) {
    clashProjectiles(play);
    const std::vector<Entity*> order = orderOfContacts(play);
    for (Entity* entity : order) pushApart(play, *entity);
    for (Entity* entity : order) receiveAttacks(play, *entity);
    play.eachEntity([&](Entity& entity) {
        for (Side& side : play.match.sides)
            if (!side.projectiles.empty()) receiveProjectiles(play, entity, side);
    });
}

} // namespace kiln::mtl::play
