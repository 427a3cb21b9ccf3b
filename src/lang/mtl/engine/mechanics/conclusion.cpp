#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

void concludeAttack(Entity& entity) {
    HitDef& hit = entity.hit;
    if (std::exchange(entity.hitHasTouched, false) &&
        (hit.hitOnce || !hit.isActive || entity.contactTimeOf(Contact::reversed) != 0)) {
        hit.attributes = hit.attributes.withStateType(entity.stance);
        hit.isSpent = true;
    }
    entity.met.insert(entity.met.end(), entity.newlyMet.begin(), entity.newlyMet.end());
    entity.newlyMet.clear();
    if (std::exchange(entity.contactIsNew, false) && entity.contact == Contact::hit)
        entity.hitCount = wrappingSum(entity.hitCount, hit.hitCount);
}

bool liesOnGround(const Entity& entity) { return entity.stance == StateType::lying && entity.position.y == 0; }

int32_t hitStateOf(const Entity& entity) {
    if (liesOnGround(entity)) return states::lyingHit;
    if (entity.injury.impact == AttackType::trip) return states::tripped;
    if (entity.stance == StateType::standing) return states::standHit;
    return entity.stance == StateType::crouching ? states::crouchHit : states::airHit;
}

int32_t guardStateOf(const Entity& entity) {
    if (entity.stance == StateType::standing) return states::standGuardHit;
    return entity.stance == StateType::crouching ? states::crouchGuardHit : states::airGuardHit;
}

void react(Match& match, Entity& entity) {
    const GetHitVars& injury = entity.injury;
    const HitOverride* override = entity.activeOverride ? &entity.overrides[*entity.activeOverride] : nullptr;
    entity.moveType = MoveType::hit;
    entity.hitPause = 0;
    entity.resting.clear();
    if (override && override->forceAir) entity.stance = StateType::airborne;
    if (entity.awaitsStatedef) {
        // It goes to a custom state, as if by way of the usual one.
        entity.previousState = hitStateOf(entity);
    } else if (injury.isGuarded && (entity.damageDue < entity.life || match.state.asserts(noKO))) {
        match.changeState(entity, guardStateOf(entity), entity.side, false);
    } else {
        if (injury.forceStand && entity.stance == StateType::crouching && injury.impact != AttackType::trip)
            entity.stance = StateType::standing;
        const bool borrows = injury.p2GetP1State && !injury.isGuarded;
        match.changeState(entity, hitStateOf(entity), borrows ? injury.stateSide.value_or(entity.side) : entity.side,
                          false);
    }
    entity.bouncesOffGround = liesOnGround(entity) && injury.velocity.y != 0;
    if (override) match.enterState(entity, override->state, entity.side);
}

/// Pressing keys gets one up sooner.
void shortenLieDown(Match& match, Entity& entity) {
    const bool isDown = entity.injury.fallCount > 0 || entity.stance == StateType::lying;
    if (entity.injury.downRecover && !entity.asserts(noFastRecoverFromLieDown) && entity.lyingTime > 0 && isDown &&
        match.keyboardOf(entity).hasNewPress())
        entity.lyingTime -= match.observer.draw(1, entity.lyingTime - entity.lyingTime / 2);
}

/// A player whose life has gone without a hit falls all the same, and one who lies defeated with life left gets up.
void checkLife(Match& match, Entity& entity) {
    constexpr int32_t defeatedTimeBeforeGettingUp = 90;
    const bool isUp = !entity.isKnockedOut || entity.stateNumber == states::stand;
    if (!entity.isHelper() && isUp && entity.life <= 0 && entity.moveType != MoveType::hit &&
        !match.state.asserts(noKO)) {
        entity.injury.falls = true;
        match.changeState(entity, states::knockedAway, entity.side, false);
        entity.time = 1;
    } else if (entity.stateNumber == states::defeated && entity.time >= defeatedTimeBeforeGettingUp &&
               !entity.isKnockedOut) {
        match.changeState(entity, states::getUp, entity.side);
    }
}

void knockOut(Match& match, Entity& entity) {
    if (!std::exchange(entity.isKnockedOut, true) && !entity.isHelper())
        match.observer.remark(&entity, "ko", "is knocked out");
    match.eachEntity([&](Entity& other) {
        if (other.opponent == entity.id) other.opponent = noId;
    });
}

void conclude(Match& match, Entity& entity) {
    if (entity.hasMoved && !entity.asserts(animFreeze)) entity.playhead.advance();
    if (entity.bind.time > 0) {
        const Entity* clock = entity.isHeld() ? match.state.find(entity.bind.leader) : &entity;
        if (clock && !clock->isPaused) --entity.bind.time;
    }
    for (size_t owner = 0; entity.isNew && entity.takesKeys && owner < match.setup.sideCount(); ++owner)
        entity.matchers[owner] = CommandMatcher(match.characterOf(owner).commands);
    entity.isNew = false;
    concludeAttack(entity);
    if (entity.wasHit) react(match, entity);
    if (entity.isPaused) return;
    if (entity.isInHitPause() && --entity.hitPause == 0) entity.resting.clear();
    shortenLieDown(match, entity);
    if (!entity.awaitsStatedef) checkLife(match, entity);
    if (!entity.isInHitPause() && entity.life <= 0 && !match.state.asserts(noKO)) knockOut(match, entity);
}

} // namespace

void concludeTurns(Match& match) {
    const Pause& superPause = match.state.superPause;
    match.eachEntity([&](Entity& entity) {
        conclude(match, entity);
        if (superPause.asked && entity.side != superPause.owner) entity.superDefence *= match.state.superPauseDefence;
    });
}

} // namespace kiln::mtl::engine
