#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::play {
namespace {

void concludeAttack(Entity& entity) {
    HitDefinition& hit = entity.hit;
    if (std::exchange(entity.hitHasTouched, false) &&
        (hit.hitsOnce || !hit.isArmed || entity.contactTimeOf(Contact::reversed) != 0)) {
        hit.attributes = hit.attributes.inStance(entity.stance);
        hit.isSpent = true;
    }
    entity.met.insert(entity.met.end(), entity.newlyMet.begin(), entity.newlyMet.end());
    entity.newlyMet.clear();
    if (std::exchange(entity.contactIsNew, false) && entity.contact == Contact::hit)
        entity.hitCount = wrappingSum(entity.hitCount, hit.hitCount);
}

bool liesOnGround(const Entity& entity) { return entity.stance == Stance::lying && entity.position.y == 0; }

int32_t hitStateOf(const Entity& entity) {
    if (liesOnGround(entity)) return states::lyingHit;
    if (entity.injury.impact == Impact::trip) return states::tripped;
    if (entity.stance == Stance::standing) return states::standHit;
    return entity.stance == Stance::crouching ? states::crouchHit : states::airHit;
}

int32_t guardStateOf(const Entity& entity) {
    if (entity.stance == Stance::standing) return states::standGuardHit;
    return entity.stance == Stance::crouching ? states::crouchGuardHit : states::airGuardHit;
}

void react(Play& play, Entity& entity) {
    const Injury& injury = entity.injury;
    const HitOverride* override = entity.activeOverride ? &entity.overrides[*entity.activeOverride] : nullptr;
    entity.moveType = MoveType::hit;
    entity.hitPause = 0;
    entity.resting.clear();
    if (override && override->forcesAir) entity.stance = Stance::airborne;
    if (entity.awaitsStatedef) {
        // It goes to a custom state, as if by way of the usual one.
        entity.previousState = hitStateOf(entity);
    } else if (injury.isGuarded && (entity.damageDue < entity.life || play.match.asserts(noKnockOut))) {
        play.changeState(entity, guardStateOf(entity), entity.side, false);
    } else {
        if (injury.forcesStand && entity.stance == Stance::crouching && injury.impact != Impact::trip)
            entity.stance = Stance::standing;
        const bool borrows = injury.borrowsStates && !injury.isGuarded;
        play.changeState(entity, hitStateOf(entity), borrows ? injury.stateSide.value_or(entity.side) : entity.side,
                         false);
    }
    entity.bouncesOffGround = liesOnGround(entity) && injury.velocity.y != 0;
    if (override) play.enterState(entity, override->state, entity.side);
}

/// Pressing keys gets one up sooner.
void struggle(Play& play, Entity& entity) {
    const bool isDown = entity.injury.fallCount > 0 || entity.stance == Stance::lying;
    if (entity.injury.mayRiseEarly && !entity.asserts(noEarlyRising) && entity.lyingTime > 0 && isDown &&
        play.keyboardOf(entity).hasNewPress())
        entity.lyingTime -= play.host.draw(1, entity.lyingTime - entity.lyingTime / 2);
}

/// A player whose life has gone without a hit falls all the same, and one who lies defeated with life left gets up.
void checkLife(Play& play, Entity& entity) {
    constexpr int32_t feignedDeath = 90;
    const bool isUp = !entity.isKnockedOut || entity.stateNumber == states::stand;
    if (!entity.isHelper() && isUp && entity.life <= 0 && entity.moveType != MoveType::hit &&
        !play.match.asserts(noKnockOut)) {
        entity.injury.falls = true;
        play.changeState(entity, states::knockedAway, entity.side, false);
        entity.time = 1;
    } else if (entity.stateNumber == states::defeated && entity.time >= feignedDeath && !entity.isKnockedOut) {
        play.changeState(entity, states::getUp, entity.side);
    }
}

void knockOut(Play& play, Entity& entity) {
    if (!std::exchange(entity.isKnockedOut, true) && !entity.isHelper())
        play.host.remark(&entity, "ko", "is knocked out");
    play.eachEntity([&](Entity& other) {
        if (other.opponent == entity.id) other.opponent = noId;
    });
}

void conclude(Play& play, Entity& entity) {
    if (entity.hasMoved && !entity.asserts(frozenAnimation)) entity.playhead.advance();
    if (entity.bind.time > 0) {
        const Entity* clock = entity.isHeld() ? play.match.find(entity.bind.leader) : &entity;
        if (clock && !clock->isPaused) --entity.bind.time;
    }
    for (size_t owner = 0; entity.isNew && entity.takesKeys && owner < play.setup.sideCount(); ++owner)
        entity.matchers[owner] = CommandMatcher(play.characterOf(owner).commands);
    entity.isNew = false;
    concludeAttack(entity);
    if (entity.wasHit) react(play, entity);
    if (entity.isPaused) return;
    if (entity.isInHitPause() && --entity.hitPause == 0) entity.resting.clear();
    struggle(play, entity);
    if (!entity.awaitsStatedef) checkLife(play, entity);
    if (!entity.isInHitPause() && entity.life <= 0 && !play.match.asserts(noKnockOut)) knockOut(play, entity);
}

} // namespace

void concludeTurns(Play& play) {
    const Pause& superPause = play.match.superPause;
    play.eachEntity([&](Entity& entity) {
        conclude(play, entity);
        if (superPause.asked && entity.side != superPause.owner) entity.superDefence *= play.match.superPauseDefence;
    });
}

} // namespace kiln::mtl::play
