#include "lang/mtl/engine/tick/turns.h"

#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::engine {
namespace {

/// Runs the current state, and each that it changes to.
void runCurrentState(Match& match, Entity& entity) {
    for (int changes = 0; changes <= maxStateChanges; ++changes) {
        if (entity.state.awaitsStatedef && (!entity.isInHitPause() || !match.rules.hitPauseDelaysStateChanges))
            applyStatedef(match, entity);
        if (!entity.state.code || runState(match, entity, *entity.state.code, entity.state.owner) == Flow::goOn) return;
        if (!entity.state.awaitsStatedef || entity.lifetime.isDestroyed) return;
    }
    match.complain(Observer::Problem::endlessStateChanges);
}

void runNegative(Match& match, Entity& entity, int32_t number) {
    const StateCode* state = entity.character->negativeStates[static_cast<size_t>(-number)];
    if (!state || (number <= firstOfTurn && !match.rules.hasIkemenStates)) return;
    const TurnPhase outer = std::exchange(entity.timing.phase, TurnPhase::negativeStates);
    runState(match, entity, *state, entity.playerIndex);
    entity.timing.phase = outer;
}

void runStates(Match& match, Entity& entity) {
    if ((entity.role.isPlayerType || entity.role.runsMinusThree) && entity.state.owner == entity.playerIndex)
        runNegative(match, entity, -3);
    if (entity.role.isPlayerType || entity.role.runsMinusTwo) runNegative(match, entity, -2);
    if ((entity.role.isPlayerType || entity.role.keyCtrl) && entity.state.owner == entity.playerIndex)
        runNegative(match, entity, -1);
    entity.timing.phase = TurnPhase::currentState;
    runCurrentState(match, entity);
}

void changeAndRun(Match& match, Entity& entity, int32_t number) {
    match.changeState(entity, number, entity.state.owner);
    runCurrentState(match, entity);
}

bool mayGuard(const Match& match, const Entity& entity) {
    constexpr SpecialFlag forbids[] = {noStandGuard, noCrouchGuard, noAirGuard};
    const bool isFree =
        (entity.state.ctrl || entity.state.number == states::land) && entity.state.moveType == MoveType::idle;
    return !entity.input.isIgnored && (isFree || entity.isInGuardState()) && !entity.lifetime.isNew &&
           (wantsToGuard(match, entity) || entity.asserts(autoGuard)) && entity.state.type <= StateType::airborne &&
           !entity.asserts(forbids[static_cast<size_t>(entity.state.type)]);
}

int32_t stateAfterGuard(StateType type) {
    if (type == StateType::crouching) return states::crouch;
    return type == StateType::airborne ? states::jumpDown : states::stand;
}

/// The engine ends these states itself.
void endTimedStates(Match& match, Entity& entity) {
    if (entity.state.number == states::lie && entity.hurt.lieDownTime <= 0 && !entity.health.isKnockedOut &&
        !entity.asserts(noGetUpFromLieDown))
        changeAndRun(match, entity, states::getUp);
    const Animation* animation = entity.anim.playhead.animation();
    if (entity.state.number == states::guardEnd && (!animation || entity.state.time >= animation->length))
        changeAndRun(match, entity, stateAfterGuard(entity.state.type));
}

void passTime(Match& match, Entity& entity) {
    endTimedStates(match, entity);
    move(match, entity);
    if (entity.state.physics == Physics::airborne && entity.body.velocity.y > 0 && entity.body.position.y >= 0 &&
        entity.state.number != states::hopBack)
        changeAndRun(match, entity, states::land);
    entity.face(std::exchange(entity.body.nextFacing, 0.0F));
    ++entity.state.time;
    if (entity.attack.contactTime > 0) ++entity.attack.contactTime;
    entity.anim.element = entity.anim.playhead.element();
}

void endCombo(Entity& entity) {
    GetHitVars& getHit = entity.getHit;
    if (entity.hurt.state > HurtState::none) entity.hurt.state = HurtState::none;
    getHit.hitShakeTime = 0;
    getHit.attributes = {};
    getHit.attacker = 0;
    getHit.stateOwner.reset();
    getHit.falls = false;
    getHit.fallCount = 0;
    getHit.hitId = std::min(getHit.hitId, 0);
    entity.defence.superMultiplier = 1;
    entity.defence.fallMultiplier = 1;
    entity.hurt.comboHits = 0;
    entity.hurt.comboDamage = 0;
    entity.hurt.lieDownTime = entity.character->constants.count("data.liedown.time");
}

void recover(Entity& entity) {
    GetHitVars& getHit = entity.getHit;
    if (entity.state.moveType == MoveType::hit) {
        if (getHit.hitShakeTime > 0) --getHit.hitShakeTime;
        if (getHit.falls) ++entity.hurt.fallTime;
    } else {
        endCombo(entity);
    }
    if (getHit.hitShakeTime <= 0 && getHit.hitTime >= 0) --getHit.hitTime;
    if (entity.hurt.lieDownTime > 0 && entity.state.number == states::lie) --entity.hurt.lieDownTime;
}

/// Entities take their turns in this order, and by age within each.
enum class TurnRank : uint8_t { first, attacking, idleRoot, hitRoot, idleHelper, hitHelper, last };

TurnRank rankOf(const Entity& entity) {
    if (entity.asserts(runFirst)) return TurnRank::first;
    if (entity.asserts(runLast)) return TurnRank::last;
    if (entity.state.moveType == MoveType::attacking) return TurnRank::attacking;
    const bool isIdle = entity.state.moveType == MoveType::idle;
    if (entity.isHelper()) return isIdle ? TurnRank::idleHelper : TurnRank::hitHelper;
    return isIdle ? TurnRank::idleRoot : TurnRank::hitRoot;
}

std::vector<MatchState::Place> orderOfTurns(const Match& match) {
    std::vector<MatchState::Place> order;
    order.reserve(match.state.order.size());
    std::array<uint8_t, playerCount * maxEntities> ranks{};
    for (size_t index = 0; index < match.state.order.size(); ++index)
        ranks[index] = static_cast<uint8_t>(rankOf(match.state.at(match.state.order[index])));
    for (uint8_t rank = 0; rank <= static_cast<uint8_t>(TurnRank::last); ++rank)
        for (size_t index = 0; index < match.state.order.size(); ++index)
            if (ranks[index] == rank) order.push_back(match.state.order[index]);
    return order;
}

void takeTurn(Match& match, Entity& entity) {
    if (entity.lifetime.isDestroyed) return;
    match.self = &entity;
    entity.specialFlags &= ~uint32_t{runFirst | runLast};
    runNegative(match, entity, firstOfTurn);
    if (!entity.timing.isPaused) runStates(match, entity);
    entity.defence.mayGuard = mayGuard(match, entity);
    if (!entity.timing.isPaused && entity.role.keyCtrl && entity.state.ctrl && startGuard(match, entity))
        runCurrentState(match, entity);
    entity.defence.couldNotGuardStanding = entity.asserts(noStandGuard);
    entity.specialFlags &= ~uint32_t{anyNoGuard};
    runNegative(match, entity, lastOfTurn);
    // This is why in Ikemen a state whose Statedef waits for a hit pause to end runs twice a tick.
    if (!entity.timing.isPaused && entity.state.awaitsStatedef) runCurrentState(match, entity);
    if (!entity.isInHitPause()) entity.updateSizeBox();

    if (!entity.timing.isPaused) {
        if (!entity.isInHitPause()) passTime(match, entity);
        const int32_t damage = std::exchange(entity.hurt.damageDue, 0);
        if (entity.state.moveType == MoveType::hit) match.addLife(entity, -static_cast<double>(damage));
        if (!entity.isInHitPause()) recover(entity);
        if (int32_t& time = match.playerOf(entity).projectileContact.time; !entity.isHelper() && time >= 0) ++time;
    }
    keepInBounds(match, entity);
    for (size_t index = 0; !entity.timing.isPaused && index < entity.attack.targets.size(); ++index)
        if (Entity* target = match.state.find(entity.attack.targets[index]);
            target && target->body.bind.leader == entity.id)
            followLeader(match, *target);
    entity.timing.phase = TurnPhase::done;
    entity.timing.hasMoved = !entity.timing.isPaused && !entity.isInHitPause();
    match.self = nullptr;
    match.running = nullptr;
    match.site = {};
}

} // namespace

void takeTurns(Match& match) {
    const std::vector<MatchState::Place> order = orderOfTurns(match);
    for (size_t turn = 0; turn < match.state.order.size(); ++turn)
        takeTurn(match, match.state.at(turn < order.size() ? order[turn] : match.state.order[turn]));
}

} // namespace kiln::mtl::engine
