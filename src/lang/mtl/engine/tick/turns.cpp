#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::engine {
namespace {

/// Runs the current state, and each that it changes to.
void runCurrentState(Match& match, Entity& entity) {
    for (int changes = 0; changes <= maxStateChanges; ++changes) {
        if (entity.awaitsStatedef && (!entity.isInHitPause() || match.isMugen())) applyStatedef(match, entity);
        if (!entity.state || runState(match, entity, *entity.state, entity.stateSide) == Flow::goOn) return;
        if (!entity.awaitsStatedef || entity.isDestroyed) return;
    }
    match.observer.complain(Observer::Problem::endlessChanges);
}

void runNegative(Match& match, Entity& entity, int32_t number) {
    const StateCode* state = entity.character->negativeStates[static_cast<size_t>(-number)];
    if (!state || (number <= firstOfTurn && match.isMugen())) return;
    const TurnPhase outer = std::exchange(entity.pass, TurnPhase::negativeStates);
    runState(match, entity, *state, entity.side);
    entity.pass = outer;
}

void runStates(Match& match, Entity& entity) {
    if ((entity.actsAsPlayer || entity.runsMinusThree) && entity.stateSide == entity.side)
        runNegative(match, entity, -3);
    if (entity.actsAsPlayer || entity.runsMinusTwo) runNegative(match, entity, -2);
    if ((entity.actsAsPlayer || entity.takesKeys) && entity.stateSide == entity.side) runNegative(match, entity, -1);
    entity.pass = TurnPhase::currentState;
    runCurrentState(match, entity);
}

void changeAndRun(Match& match, Entity& entity, int32_t number) {
    match.changeState(entity, number, entity.stateSide);
    runCurrentState(match, entity);
}

bool mayGuard(const Match& match, const Entity& entity) {
    constexpr SpecialFlag forbids[] = {noStandGuard, noCrouchGuard, noAirGuard};
    const bool isFree = (entity.hasControl || entity.stateNumber == states::land) && entity.moveType == MoveType::idle;
    return !entity.ignoresKeys && (isFree || entity.isInGuardState()) && !entity.isNew &&
           (wantsToGuard(match, entity) || entity.asserts(autoGuard)) && entity.stance <= StateType::airborne &&
           !entity.asserts(forbids[static_cast<size_t>(entity.stance)]);
}

/// The engine ends these states itself.
void endTimedStates(Match& match, Entity& entity) {
    if (entity.stateNumber == states::lie && entity.lyingTime <= 0 && !entity.isKnockedOut &&
        !entity.asserts(noGetUpFromLieDown))
        changeAndRun(match, entity, states::getUp);
    const Animation* animation = entity.playhead.animation();
    if (entity.stateNumber == states::guardEnd && (!animation || entity.time >= animation->length))
        changeAndRun(match, entity,
                     entity.stance == StateType::crouching  ? states::crouch
                     : entity.stance == StateType::airborne ? states::jumpDown
                                                            : states::stand);
}

void passTime(Match& match, Entity& entity) {
    if (match.setup.hasKeys) endTimedStates(match, entity);
    move(match, entity);
    if (entity.physics == Physics::airborne && entity.velocity.y > 0 && entity.position.y >= 0 &&
        entity.stateNumber != states::hopBack)
        changeAndRun(match, entity, states::land);
    entity.face(std::exchange(entity.nextFacing, 0.0F));
    ++entity.time;
    if (entity.contactTime > 0) ++entity.contactTime;
    entity.element = entity.playhead.element();
}

void endCombo(Entity& entity) {
    GetHitVars& injury = entity.injury;
    if (entity.distress > HurtState::none) entity.distress = HurtState::none;
    injury.shakeTime = 0;
    injury.attributes = {};
    injury.attacker = 0;
    injury.stateSide.reset();
    injury.falls = false;
    injury.fallCount = 0;
    injury.hitId = std::min(injury.hitId, 0);
    entity.superDefence = 1;
    entity.fallDefence = 1;
    entity.comboHits = 0;
    entity.comboDamage = 0;
    entity.lyingTime = entity.character->constants.count("data.liedown.time");
}

void recover(Entity& entity) {
    GetHitVars& injury = entity.injury;
    if (entity.moveType == MoveType::hit) {
        if (injury.shakeTime > 0) --injury.shakeTime;
        if (injury.falls) ++entity.fallTime;
    } else {
        endCombo(entity);
    }
    if (injury.shakeTime <= 0 && injury.time >= 0) --injury.time;
    if (entity.lyingTime > 0 && entity.stateNumber == states::lie) --entity.lyingTime;
}

constexpr int lastRank = 6;

int rankOf(const Entity& entity) {
    if (entity.asserts(runFirst) || entity.asserts(runLast)) return entity.asserts(runFirst) ? 0 : lastRank;
    if (entity.moveType == MoveType::attacking) return 1;
    return (entity.isHelper() ? 4 : 2) + (entity.moveType == MoveType::idle ? 0 : 1);
}

} // namespace

std::vector<MatchState::Place> orderOfTurns(const Match& match) {
    std::vector<MatchState::Place> order;
    order.reserve(match.state.order.size());
    std::array<uint8_t, 2 * maxEntities> ranks{};
    for (size_t index = 0; index < match.state.order.size(); ++index)
        ranks[index] = static_cast<uint8_t>(rankOf(match.state.at(match.state.order[index])));
    for (int rank = 0; rank <= lastRank; ++rank)
        for (size_t index = 0; index < match.state.order.size(); ++index)
            if (ranks[index] == rank) order.push_back(match.state.order[index]);
    return order;
}

void takeTurn(Match& match, Entity& entity) {
    if (entity.isDestroyed) return;
    match.self = &entity;
    entity.assertions &= ~uint32_t{runFirst | runLast};
    runNegative(match, entity, firstOfTurn);
    if (!entity.isPaused) runStates(match, entity);
    entity.mayGuard = mayGuard(match, entity);
    if (!entity.isPaused && entity.takesKeys && entity.hasControl && startGuard(match, entity))
        runCurrentState(match, entity);
    entity.couldNotGuardStanding = entity.asserts(noStandGuard);
    entity.assertions &= ~uint32_t{anyNoGuard};
    runNegative(match, entity, lastOfTurn);
    // So in Ikemen, a state whose Statedef waits for a hit pause to end runs twice a tick.
    if (!entity.isPaused && entity.awaitsStatedef) runCurrentState(match, entity);
    if (!entity.isInHitPause()) entity.measure();

    if (!entity.isPaused) {
        if (!entity.isInHitPause()) passTime(match, entity);
        const int32_t damage = std::exchange(entity.damageDue, 0);
        if (entity.moveType == MoveType::hit) match.addLife(entity, -static_cast<double>(damage));
        if (!entity.isInHitPause()) recover(entity);
        if (int32_t& time = match.playerOf(entity).projectileContactTime; !entity.isHelper() && time >= 0) ++time;
    }
    keepInBounds(match, entity);
    for (size_t index = 0; !entity.isPaused && index < entity.targets.size(); ++index)
        if (Entity* target = match.state.find(entity.targets[index]); target && target->bind.leader == entity.id)
            followLeader(match, *target);
    entity.pass = TurnPhase::done;
    entity.hasMoved = !entity.isPaused && !entity.isInHitPause();
    match.self = nullptr;
    match.running = nullptr;
    match.site = {};
}

} // namespace kiln::mtl::engine
