#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::play {
namespace {

/// Runs the current state, and each that it changes to.
void runCurrentState(Play& play, Entity& entity) {
    for (int changes = 0; changes <= mostStateChanges; ++changes) {
        if (entity.awaitsStatedef && (!entity.isInHitPause() || play.isMugen())) applyStatedef(play, entity);
        if (!entity.state || runState(play, entity, *entity.state, entity.stateSide) == Flow::goOn) return;
        if (!entity.awaitsStatedef || entity.isDestroyed) return;
    }
    play.host.complain(Host::Trouble::endlessChanges);
}

void runNegative(Play& play, Entity& entity, int32_t number) {
    const StateCode* state = entity.character->negativeStates[static_cast<size_t>(-number)];
    if (!state || (number <= firstOfTurn && play.isMugen())) return;
    const Pass outer = std::exchange(entity.pass, Pass::negativeStates);
    runState(play, entity, *state, entity.side);
    entity.pass = outer;
}

void runStates(Play& play, Entity& entity) {
    if ((entity.actsAsPlayer || entity.runsMinusThree) && entity.stateSide == entity.side)
        runNegative(play, entity, -3);
    if (entity.actsAsPlayer || entity.runsMinusTwo) runNegative(play, entity, -2);
    if ((entity.actsAsPlayer || entity.takesKeys) && entity.stateSide == entity.side) runNegative(play, entity, -1);
    entity.pass = Pass::currentState;
    runCurrentState(play, entity);
}

void changeAndRun(Play& play, Entity& entity, int32_t number) {
    play.changeState(entity, number, entity.stateSide);
    runCurrentState(play, entity);
}

bool mayGuard(const Play& play, const Entity& entity) {
    constexpr Assertion forbids[] = {noStandGuard, noCrouchGuard, noAirGuard};
    const bool isFree = (entity.hasControl || entity.stateNumber == states::land) && entity.moveType == MoveType::idle;
    return !entity.ignoresKeys && (isFree || entity.isInGuardState()) && !entity.isNew &&
           (wantsToGuard(play, entity) || entity.asserts(autoGuard)) && entity.stance <= Stance::airborne &&
           !entity.asserts(forbids[static_cast<size_t>(entity.stance)]);
}

/// The engine ends these states itself.
void endTimedStates(Play& play, Entity& entity) {
    if (entity.stateNumber == states::lie && entity.lyingTime <= 0 && !entity.isKnockedOut &&
        !entity.asserts(noGettingUp))
        changeAndRun(play, entity, states::getUp);
    const Animation* animation = entity.playhead.animation();
    if (entity.stateNumber == states::guardEnd && (!animation || entity.time >= animation->length))
        changeAndRun(play, entity,
                     entity.stance == Stance::crouching  ? states::crouch
                     : entity.stance == Stance::airborne ? states::jumpDown
                                                         : states::stand);
}

void passTime(Play& play, Entity& entity) {
    if (play.setup.hasKeys) endTimedStates(play, entity);
    move(play, entity);
    if (entity.physics == Physics::airborne && entity.velocity.y > 0 && entity.position.y >= 0 &&
        entity.stateNumber != states::hopBack)
        changeAndRun(play, entity, states::land);
    entity.face(std::exchange(entity.nextFacing, 0.0F));
    ++entity.time;
    if (entity.contactTime > 0) ++entity.contactTime;
    entity.element = entity.playhead.element();
}

void endCombo(Entity& entity) {
    Injury& injury = entity.injury;
    if (entity.distress > Distress::none) entity.distress = Distress::none;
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
    Injury& injury = entity.injury;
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
    if (entity.asserts(runsFirst) || entity.asserts(runsLast)) return entity.asserts(runsFirst) ? 0 : lastRank;
    if (entity.moveType == MoveType::attacking) return 1;
    return (entity.isHelper() ? 4 : 2) + (entity.moveType == MoveType::idle ? 0 : 1);
}

} // namespace

std::vector<Match::Place> orderOfTurns(const Play& play) {
    std::vector<Match::Place> order;
    order.reserve(play.match.order.size());
    std::array<uint8_t, 2 * mostEntities> ranks{};
    for (size_t index = 0; index < play.match.order.size(); ++index)
        ranks[index] = static_cast<uint8_t>(rankOf(play.match.at(play.match.order[index])));
    for (int rank = 0; rank <= lastRank; ++rank)
        for (size_t index = 0; index < play.match.order.size(); ++index)
            if (ranks[index] == rank) order.push_back(play.match.order[index]);
    return order;
}

void takeTurn(Play& play, Entity& entity) {
    if (entity.isDestroyed) return;
    play.self = &entity;
    entity.assertions &= ~uint32_t{runsFirst | runsLast};
    runNegative(play, entity, firstOfTurn);
    if (!entity.isPaused) runStates(play, entity);
    entity.mayGuard = mayGuard(play, entity);
    if (!entity.isPaused && entity.takesKeys && entity.hasControl && startGuard(play, entity))
        runCurrentState(play, entity);
    entity.couldNotGuardStanding = entity.asserts(noStandGuard);
    entity.assertions &= ~uint32_t{anyNoGuard};
    runNegative(play, entity, lastOfTurn);
    // So in Ikemen, a state whose Statedef waits for a hit pause to end runs twice a tick.
    if (!entity.isPaused && entity.awaitsStatedef) runCurrentState(play, entity);
    if (!entity.isInHitPause()) entity.measure();

    if (!entity.isPaused) {
        if (!entity.isInHitPause()) passTime(play, entity);
        const int32_t damage = std::exchange(entity.damageDue, 0);
        if (entity.moveType == MoveType::hit) play.addLife(entity, -static_cast<double>(damage));
        if (!entity.isInHitPause()) recover(entity);
        if (int32_t& time = play.sideOf(entity).projectileContactTime; !entity.isHelper() && time >= 0) ++time;
    }
    keepInBounds(play, entity);
    for (size_t index = 0; !entity.isPaused && index < entity.targets.size(); ++index)
        if (Entity* target = play.match.find(entity.targets[index]); target && target->bind.leader == entity.id)
            followLeader(play, *target);
    entity.pass = Pass::done;
    entity.hasMoved = !entity.isPaused && !entity.isInHitPause();
    play.self = nullptr;
    play.running = nullptr;
    play.site = {};
}

} // namespace kiln::mtl::play
