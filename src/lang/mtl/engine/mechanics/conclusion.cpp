#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

void concludeAttack(Entity& entity) {
    HitDef& hit = entity.attack.hitDef;
    if (std::exchange(entity.attack.hitDefHasTouched, false) &&
        (hit.hitOnce || !hit.isActive || entity.contactTimeOf(Contact::reversed) != 0)) {
        hit.attributes = hit.attributes.withStateType(entity.state.type);
        hit.isSpent = true;
    }
    entity.attack.touched.insert(entity.attack.touched.end(), entity.attack.newlyTouched.begin(),
                                 entity.attack.newlyTouched.end());
    entity.attack.newlyTouched.clear();
    if (std::exchange(entity.attack.contactIsNew, false) && entity.attack.contact == Contact::hit)
        entity.attack.hitCount = wrappingSum(entity.attack.hitCount, hit.numHits);
}

bool liesOnGround(const Entity& entity) { return entity.state.type == StateType::lying && entity.body.position.y == 0; }

int32_t hitStateOf(const Entity& entity) {
    if (liesOnGround(entity)) return states::lyingHit;
    if (entity.getHit.type == AttackType::trip) return states::tripped;
    if (entity.state.type == StateType::standing) return states::standHit;
    return entity.state.type == StateType::crouching ? states::crouchHit : states::airHit;
}

int32_t guardStateOf(const Entity& entity) {
    if (entity.state.type == StateType::standing) return states::standGuardHit;
    return entity.state.type == StateType::crouching ? states::crouchGuardHit : states::airGuardHit;
}

void react(Match& match, Entity& entity) {
    const GetHitVars& getHit = entity.getHit;
    const HitOverride* override =
        entity.defence.activeOverride ? &entity.defence.overrides[*entity.defence.activeOverride] : nullptr;
    entity.state.moveType = MoveType::hit;
    entity.timing.hitPause = 0;
    entity.state.skippedChanges.clear();
    if (override && override->forceAir) entity.state.type = StateType::airborne;
    if (entity.state.awaitsStatedef) {
        // It goes to a custom state, as if by way of the usual one.
        entity.state.previous = hitStateOf(entity);
    } else if (getHit.isGuarded && (entity.hurt.damageDue < entity.health.life || match.state.asserts(noKO))) {
        match.changeState(entity, guardStateOf(entity), entity.playerIndex, false);
    } else {
        if (getHit.forceStand && entity.state.type == StateType::crouching && getHit.type != AttackType::trip)
            entity.state.type = StateType::standing;
        const bool borrows = getHit.p2GetP1State && !getHit.isGuarded;
        match.changeState(entity, hitStateOf(entity),
                          borrows ? getHit.stateOwner.value_or(entity.playerIndex) : entity.playerIndex, false);
    }
    entity.hurt.bouncesOffGround = liesOnGround(entity) && getHit.velocity.y != 0;
    if (override) match.enterState(entity, override->stateNo, entity.playerIndex);
}

/// Pressing keys gets one up sooner.
void shortenLieDown(Match& match, Entity& entity) {
    const bool isDown = entity.getHit.fallCount > 0 || entity.state.type == StateType::lying;
    if (entity.getHit.downRecover && !entity.asserts(noFastRecoverFromLieDown) && entity.hurt.lieDownTime > 0 &&
        isDown && match.keyboardOf(entity).hasNewPress())
        entity.hurt.lieDownTime -= match.state.random.between(1, entity.hurt.lieDownTime - entity.hurt.lieDownTime / 2);
}

/// A player whose life has gone without a hit falls all the same, and one who lies defeated with life left gets up.
void checkLife(Match& match, Entity& entity) {
    constexpr int32_t defeatedTimeBeforeGettingUp = 90;
    const bool isUp = !entity.health.isKnockedOut || entity.state.number == states::stand;
    if (!entity.isHelper() && isUp && entity.health.life <= 0 && entity.state.moveType != MoveType::hit &&
        !match.state.asserts(noKO)) {
        entity.getHit.falls = true;
        match.changeState(entity, states::knockedAway, entity.playerIndex, false);
        entity.state.time = 1;
    } else if (entity.state.number == states::defeated && entity.state.time >= defeatedTimeBeforeGettingUp &&
               !entity.health.isKnockedOut) {
        match.changeState(entity, states::getUp, entity.playerIndex);
    }
}

void knockOut(Match& match, Entity& entity) {
    if (!std::exchange(entity.health.isKnockedOut, true) && !entity.isHelper())
        match.announce(Observer::Event::knockOut, &entity);
    match.eachEntity([&](Entity& other) {
        if (other.attack.p2 == entity.id) other.attack.p2 = noId;
    });
}

void conclude(Match& match, Entity& entity) {
    if (entity.timing.hasMoved && !entity.asserts(animFreeze)) entity.anim.playhead.advance();
    if (entity.body.bind.time > 0) {
        const Entity* clock = entity.isHeld() ? match.state.find(entity.body.bind.leader) : &entity;
        if (clock && !clock->timing.isPaused) --entity.body.bind.time;
    }
    for (size_t owner = 0; entity.lifetime.isNew && entity.role.keyCtrl && owner < playerCount; ++owner)
        entity.input.matchers[owner] = CommandMatcher(match.characterOf(owner).commands);
    entity.lifetime.isNew = false;
    concludeAttack(entity);
    if (entity.hurt.wasHit) react(match, entity);
    if (entity.timing.isPaused) return;
    if (entity.isInHitPause() && --entity.timing.hitPause == 0) entity.state.skippedChanges.clear();
    shortenLieDown(match, entity);
    if (!entity.state.awaitsStatedef) checkLife(match, entity);
    if (!entity.isInHitPause() && entity.health.life <= 0 && !match.state.asserts(noKO)) knockOut(match, entity);
}

} // namespace

void concludeTurns(Match& match) {
    const Pause& superPause = match.state.superPause;
    match.eachEntity([&](Entity& entity) {
        conclude(match, entity);
        if (superPause.asked && entity.playerIndex != superPause.owner)
            entity.defence.superMultiplier *= match.state.superPauseDefence;
    });
}

} // namespace kiln::mtl::engine
