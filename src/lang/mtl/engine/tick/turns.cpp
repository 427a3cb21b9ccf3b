#include "lang/mtl/engine/tick/turns.h"

#include "lang/mtl/engine/mechanics/hits.h"
#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/round.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::engine {
namespace {

/// Attackers go first, then roots, then helpers. Among each of the last two, the idle go before those who are hit.
int rankOfTurn(const Entity& entity) {
    if (entity.asserts("RunFirst") != entity.asserts("RunLast")) return entity.asserts("RunFirst") ? 0 : 6;
    if (entity.state.moveType == MoveType::attacking) return 1;
    return (entity.isHelper() ? 4 : 2) + (entity.isBeingHit() ? 1 : 0);
}

void sortTurns(const Match& match) {
    MatchState& state = match.state;
    std::sort(state.runOrder.begin(), state.runOrder.end(), [&](MatchState::Place a, MatchState::Place b) {
        return std::pair(rankOfTurn(state.at(a)), a.id) < std::pair(rankOfTurn(state.at(b)), b.id);
    });
    match.eachEntity([](Entity& entity) {
        entity.specialFlags.set("RunFirst", false);
        entity.specialFlags.set("RunLast", false);
    });
}

void runNegativeState(Match& match, Entity& entity, int32_t number, TurnPhase phase, bool applies) {
    entity.timing.phase = phase;
    if (const StateCode* state = entity.character->negativeStates[static_cast<size_t>(-number)]; state && applies)
        runState(match, entity, *state, entity.playerIndex);
}

void runStates(Match& match, Entity& entity) {
    const bool hasMoreStates = match.rules.hasIkemenStates;
    const Role& role = entity.role;
    runNegativeState(match, entity, -3, TurnPhase::minusThree,
                     !entity.isInCustomState() && (entity.isPlayerType() || (role.runsMinusThree && hasMoreStates)));
    runNegativeState(match, entity, -2, TurnPhase::minusTwo,
                     entity.isPlayerType() || (role.runsMinusTwo && hasMoreStates));
    runNegativeState(match, entity, -1, TurnPhase::minusOne, !entity.isInCustomState() && role.keyCtrl);
    runCurrentState(match, entity);
}

void decideGuarding(Match& match, Entity& entity) {
    const CurrentState& state = entity.state;
    const bool isFree = (state.ctrl || state.number == states::land) && state.moveType == MoveType::idle;
    const bool wantsToGuard = entity.input.source != Controls::Source::none &&
                              (match.controlsOf(entity).keyboard.isDown(back) || entity.asserts("AutoGuard"));
    const bool isAllowed = (state.type == StateType::standing && !entity.asserts("NoStandGuard")) ||
                           (state.type == StateType::crouching && !entity.asserts("NoCrouchGuard")) ||
                           (state.type == StateType::airborne && !entity.asserts("NoAirGuard"));
    entity.defence.mayGuard = (isFree || entity.isInGuardState()) && wantsToGuard && isAllowed;
    if (!entity.timing.isPaused && obeysHardcodedKeys(match, entity) && startGuard(match, entity))
        runChangedStates(match, entity);
}

void restoreSize(Entity& entity) {
    const TickFlags& flags = entity.flags;
    Body& body = entity.body;
    if (!flags.hasWidth) body.width = entity.defaultWidth();
    if (!flags.hasHeight) body.height = entity.defaultHeight();
    if (!flags.hasDepth) body.depth = entity.defaultDepth();
    if (!flags.hasEdgeWidth) body.edgeWidth = {};
    if (!flags.hasEdgeDepth) body.edgeDepth = {};
}

int32_t stateAfterGuard(StateType type) {
    if (type == StateType::crouching) return states::crouch;
    return type == StateType::airborne ? states::jumpDown : states::stand;
}

/// The engine itself makes an entity get up, end its guard, move and land.
void move(Match& match, Entity& entity) {
    CurrentState& state = entity.state;
    const auto goTo = [&](int32_t number) {
        match.changeState(entity, number, state.owner);
        runChangedStates(match, entity);
    };
    if (state.number == states::lie && state.time >= 1 && entity.hurt.lieDownTime <= 0 && entity.isAlive() &&
        !entity.asserts("NoGetUpFromLieDown"))
        goTo(states::getUp);
    const Playhead& playhead = entity.anim.playhead;
    for (int round = 0; state.number == states::guardEnd && round < maxStateChanges &&
                        (!playhead.element() || state.time >= playhead.animation()->length);
         ++round)
        goTo(stateAfterGuard(state.type));
    applyPhysics(match, entity);
    Body& body = entity.body;
    if (state.physics == Physics::airborne && body.velocity.y > 0 && body.position.y - body.groundLevel >= 0 &&
        state.number != states::hopBack)
        goTo(states::land);
    entity.face(std::exchange(body.nextFacing, 0.0F));
    state.time = wrappingSum(state.time, 1);
    if (int32_t& contactTime = entity.attack.moveHit.time; contactTime > 0 && contactTime < INT32_MAX) ++contactTime;
}

/// A victim who has already left its hit state, by a HitOverride for instance, pays nothing.
void payForHits(const Match& match, Entity& entity) {
    const HitCosts due = std::exchange(entity.hurt.due, {.power = entity.hurt.due.power});
    const int32_t redLife = std::exchange(entity.getHit.redLife, 0);
    const bool keptState = std::exchange(entity.getHit.types.keepsState, false) && !entity.defence.activeOverride;
    if (!entity.isBeingHit() && !keptState) return;
    Health& health = entity.health;
    addLife(match, entity, -static_cast<double>(due.damage));
    if (redLife != 0) setRedLife(match, entity, static_cast<double>(health.redLife) - redLife);
    if (due.dizzyPoints != 0)
        setDizzyPoints(match, entity, static_cast<double>(health.dizzyPoints.value) - due.dizzyPoints);
    if (due.guardPoints != 0)
        setGuardPoints(match, entity, static_cast<double>(health.guardPoints.value) - due.guardPoints);
}

void recover(Entity& entity) {
    GetHitVars& getHit = entity.getHit;
    Hurt& hurt = entity.hurt;
    if (hurt.state != HurtState::reversed) hurt.state = HurtState::none;
    if (entity.health.isDizzy) return;
    Defence& defence = entity.defence;
    defence.superMultiplier = defence.pendingSuperMultiplier = defence.fallMultiplier = 1;
    getHit.hitShakeTime = getHit.fall.envShake.time = 0;
    getHit.hitId = getHit.hitId < 0 ? noId : 0;
    getHit.score = 0;
    hurt.falls = false;
    hurt.fallCount = hurt.guardCount = hurt.comboHits = hurt.comboDamage = 0;
    hurt.lieDownTime = entity.character->constants.count("data.liedown.time");
}

void countDownHit(const Match& match, Entity& entity) {
    GetHitVars& getHit = entity.getHit;
    Hurt& hurt = entity.hurt;
    if (entity.isBeingHit()) {
        if (getHit.isGuarded) hurt.comboHits = hurt.comboDamage = 0;
        if (getHit.hitShakeTime > 0) --getHit.hitShakeTime;
        if (hurt.falls) ++hurt.fallTime;
    } else {
        recover(entity);
    }
    if (getHit.hitShakeTime <= 0 && getHit.hitTime >= 0) --getHit.hitTime;
    if (hurt.lieDownTime > 0 && entity.state.number == states::lie) --hurt.lieDownTime;
    if (entity.state.moveType != MoveType::attacking && match.isForIkemen(entity)) entity.attack.juggleCost = 0;
}

/// This is the part of a turn that follows the states, and that a pause stops.
void advance(Match& match, Entity& entity) {
    if (!entity.isInHitPause()) move(match, entity);
    entity.body.groundLevel = 0;
    if (!entity.isInHitPause() || entity.asserts("AnimateHitPause"))
        entity.anim.element = entity.anim.playhead.element();
    payForHits(match, entity);
    if (!entity.isInHitPause()) countDownHit(match, entity);
    if (int32_t& time = entity.attack.projectileContact.time; time >= 0) ++time;
    ++entity.body.ticksSinceDust;
}

void takeTurn(Match& match, Entity& entity) {
    Timing& timing = entity.timing;
    match.self = &entity;
    runNegativeState(match, entity, firstOfTurn, TurnPhase::minusFour, match.rules.hasIkemenStates);
    if (!timing.isPaused) runStates(match, entity);
    decideGuarding(match, entity);
    runNegativeState(match, entity, lastOfTurn, TurnPhase::minusFour, match.rules.hasIkemenStates);
    timing.phase = TurnPhase::currentState;
    // This is why in Ikemen a state whose Statedef waits for a hit pause to end runs twice a tick.
    if (!timing.isPaused && entity.state.awaitsStatedef) runCurrentState(match, entity);
    if (!entity.isInHitPause()) restoreSize(entity);
    if (!timing.isPaused) advance(match, entity);
    addPower(match, entity, std::exchange(entity.hurt.due.power, 0));
    addPower(match, entity, std::exchange(entity.attack.moveHit.power, 0));
    keepOnScreen(match, entity);
    keepInDepth(match, entity);
    for (const int32_t id : entity.attack.targets)
        if (Entity* target = match.state.find(id); target && !timing.isPaused && target->body.bind.leader == entity.id)
            followBind(match, *target);
    timing.wasInHitPause = entity.isInHitPause();
    timing.hasMoved = !timing.isPaused && !timing.wasInHitPause;
    timing.phase = TurnPhase::acted;
}

void knockOut(Match& match, Entity& entity) {
    entity.health.isKnockedOut = true;
    entity.state.ctrl = false;
    if (entity.isHelper()) return;
    match.announce(Observer::Event::knockOut, &entity);
    if (entity.state.awaitsStatedef || entity.isBeingHit()) return;
    entity.hurt.falls = true;
    match.changeState(entity, states::knockedAway, entity.playerIndex);
    entity.state.time = 1;
}

void finishTurn(Match& match, Entity& entity) {
    Health& health = entity.health;
    const bool isPaused = entity.timing.isPaused;
    if (!isPaused) entity.hurt.isHitFrame = entity.attack.moveHit.isThisFrame = false;
    entity.defence.isInGuardDistance = false;
    entity.hurt.wasFalling = entity.hurt.falls;
    if (!isPaused && !entity.isInHitPause() && entity.isAlive() && health.life <= 0 && canBeKnockedOut(match, entity) &&
        !(entity.getHit.isGuarded && entity.asserts("NoGuardKO")))
        knockOut(match, entity);
    const bool wasOut = health.isOut;
    if (entity.isAlive() && health.life > 0 && !isDecided(match)) health.hasPosed = health.isOut = false;
    if (entity.state.number == states::defeated) health.isOut = true;
    if (health.isOut != wasOut) match.state.neighboursAreStale = true;
    entity.timing.phase = TurnPhase::finished;
}

} // namespace

void takeTurns(Match& match) {
    sortTurns(match);
    readKeys(match);
    match.eachEntity([&](Entity& entity) { prepareTurn(match, entity); });
    match.eachEntity([&](Entity& entity) {
        if (!entity.lifetime.isDestroyed) takeTurn(match, entity);
    });
    match.self = nullptr;
    match.running = nullptr;
    match.site = {};
    match.eachEntity([&](Entity& entity) {
        if (!entity.lifetime.isDestroyed) finishTurn(match, entity);
    });
}

} // namespace kiln::mtl::engine
