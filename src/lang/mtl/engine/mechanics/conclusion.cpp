#include "lang/mtl/engine/mechanics/hits.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

void countDownBind(Match& match, Entity& entity) {
    Bind& bind = entity.body.bind;
    if (bind.time <= 0) return;
    if (!entity.isHeld()) return entity.timing.isPaused ? void() : bind.lastFor(bind.time - 1);
    const Entity* holder = match.state.find(bind.leader);
    if (!holder || holder->hurt.wasHit) {
        match.changeState(entity, states::fall, entity.playerIndex);
        bind.release();
    } else if (!holder->timing.isPaused) {
        --bind.time;
    }
}

void concludeAttack(Entity& entity) {
    Attack& attack = entity.attack;
    HitDef& hit = attack.hitDef;
    MoveHit& moveHit = attack.moveHit;
    const bool wasReversed = moveHit.contact == Contact::reversed && moveHit.time != 0;
    if (std::exchange(attack.hitDefHasTouched, false) && (!hit.isActive || hit.hitOnce || wasReversed)) {
        hit.attributes = hit.attributes.withStateType(entity.state.type);
        hit.isSpent = true;
    }
    attack.touched.insert(attack.touched.end(), attack.newlyTouched.begin(), attack.newlyTouched.end());
    attack.newlyTouched.clear();
    if (!std::exchange(moveHit.isNew, false)) return;
    if (moveHit.contact == Contact::hit) attack.hitCount = wrappingSum(attack.hitCount, hit.numHits);
    if (moveHit.contact == Contact::guarded) attack.guardCount = wrappingSum(attack.guardCount, hit.numHits);
}

int32_t hitStateOf(const Entity& victim) {
    if (victim.state.type == StateType::lying && victim.body.position.y == 0) return states::lyingHit;
    if (victim.getHit.types.type == AttackType::trip) return states::tripped;
    if (victim.state.type == StateType::standing) return states::standHit;
    return victim.state.type == StateType::crouching ? states::crouchHit : states::airHit;
}

int32_t guardStateOf(StateType type) {
    if (type == StateType::standing) return states::standGuardHit;
    return type == StateType::crouching ? states::crouchGuardHit : states::airGuardHit;
}

void enterHitState(Match& match, Entity& victim, bool isFatal) {
    const HitTypes& types = victim.getHit.types;
    CurrentState& state = victim.state;
    if (types.type != AttackType::trip && types.forceStand && state.type == StateType::crouching)
        state.changeType(StateType::standing);
    else if (types.type != AttackType::trip && types.forceCrouch && state.type == StateType::standing)
        state.changeType(StateType::crouching);
    const int32_t number = hitStateOf(victim);
    const bool isLent =
        types.p2GetP1State && !victim.getHit.isGuarded && match.state.rootAt(victim.getHit.attackerPlayer);
    match.changeState(victim, number == states::crouchHit && isFatal ? states::standHit : number,
                      isLent ? static_cast<size_t>(victim.getHit.attackerPlayer) : victim.playerIndex, false);
}

void react(Match& match, Entity& victim) {
    CurrentState& state = victim.state;
    state.keepsPreviousMoveType = true;
    state.changeMoveType(MoveType::hit);
    victim.timing.hitPause = 0;
    const bool isFatal = victim.hurt.due.damage >= victim.health.life && canBeKnockedOut(match, victim);
    if (state.awaitsStatedef)
        state.previous = hitStateOf(victim);
    else if (victim.getHit.isGuarded && (!isFatal || victim.asserts("NoGuardKO")))
        match.changeState(victim, guardStateOf(state.type), victim.playerIndex, false);
    else
        enterHitState(match, victim, isFatal);
    if (state.type == StateType::lying && victim.body.position.y == 0 && victim.getHit.velocity.y != 0)
        victim.hurt.bouncesOffGround = true;
}

/// Each key that a fallen player presses takes a random part off its time on the ground.
void recoverFaster(const Match& match, Entity& entity) {
    constexpr Keys ignored = bitOf(left) | bitOf(right) | bitOf(neutral) | bitOf(keyWithLetter('m'));
    Hurt& hurt = entity.hurt;
    if (!entity.getHit.downRecover || hurt.lieDownTime <= 0 || entity.asserts("NoFastRecoverFromLieDown") ||
        (hurt.fallCount <= 0 && entity.state.type != StateType::lying))
        return;
    const Keyboard& keys = match.controlsOf(entity).keyboard;
    if ((keys.held() & keys.changes() & ~ignored) != 0)
        hurt.lieDownTime -= match.state.random.between(1, hurt.lieDownTime - hurt.lieDownTime / 2);
}

void conclude(Match& match, Entity& entity) {
    Timing& timing = entity.timing;
    if (timing.hasMoved || (!timing.isPaused && (!entity.isInHitPause() || entity.asserts("AnimateHitPause")))) {
        entity.anim.element = entity.anim.playhead.element();
        if (!entity.asserts("AnimFreeze")) entity.anim.playhead.advance();
    }
    countDownBind(match, entity);
    if (entity.input.source == Controls::Source::none) {
        entity.input.source = entity.role.keyCtrl ? Controls::Source::own : Controls::Source::root;
        if (entity.role.keyCtrl) entity.input.matchers.resize(match.state.players.size());
    }
    concludeAttack(entity);

    const Defence& defence = entity.defence;
    if (entity.hurt.wasHit && !defence.overrideKeepsState && !entity.getHit.types.keepsState) react(match, entity);
    if (defence.activeOverride && !defence.overrideKeepsState)
        if (const int32_t number = defence.overrides[*defence.activeOverride].stateNo; number >= 0)
            match.enterState(entity, number, entity.playerIndex);
    if (timing.isPaused) return;
    if (timing.hitPause > 0 && --timing.hitPause == 0 &&
        std::exchange(entity.state.skippedPosition, StatementCode::none) != StatementCode::none)
        entity.state.counters.clear();
    recoverFaster(match, entity);
}

} // namespace

void concludeTurns(Match& match) {
    match.eachEntity([&](Entity& entity) { conclude(match, entity); });
}

} // namespace kiln::mtl::engine
