#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

bool mayJumpInAir(const Entity& entity) {
    const Constants& constants = entity.character->constants;
    return entity.stance == StateType::airborne && !entity.asserts(noAirJump) && entity.keyboard.age(up) == 1 &&
           entity.position.y <= -constants["movement.airjump.height"] &&
           entity.airJumps < constants.count("movement.airjump.num");
}

/// The state that the stick asks for, on the ground.
std::optional<int32_t> groundMoveOf(const Entity& entity) {
    const Keyboard& keys = entity.keyboard;
    const bool stands = entity.stance == StateType::standing;
    const bool backsAway = keys.isDown(back) && (!entity.isInGuardDistance || entity.couldNotGuardStanding);
    if (stands && keys.isDown(down) && !entity.asserts(noCrouch)) return states::standToCrouch;
    if (entity.stance == StateType::crouching && keys.isUp(down) && !entity.asserts(noStand))
        return states::crouchToStand;
    if (stands && !entity.asserts(noWalk) && keys.isDown(forward) != backsAway) return states::walk;
    if (entity.stateNumber == states::walk && !entity.asserts(noBrake) && keys.isDown(forward) == keys.isDown(back))
        return states::stand;
    return std::nullopt;
}

void makeBuiltInMove(Match& match, Entity& entity) {
    const auto change = [&](int32_t number) { match.changeState(entity, number, entity.stateSide); };
    if (!entity.hasControl || entity.ignoresKeys) {
        if (entity.stateNumber == states::crouch && !entity.asserts(noStand)) change(states::crouchToStand);
        if (entity.stateNumber == states::walk && entity.keyboard.isCentred() && !entity.asserts(noBrake))
            change(states::stand);
    } else if (entity.asserts(noHardcodedKeys)) {
        return;
    } else if (entity.stance == StateType::standing && entity.keyboard.isDown(up) && !entity.asserts(noJump)) {
        if (entity.stateNumber != states::jumpStart) change(states::jumpStart);
    } else if (mayJumpInAir(entity)) {
        if (entity.stateNumber == states::airJumpStart && entity.time == 0) return;
        ++entity.airJumps;
        change(states::airJumpStart);
    } else {
        if (const std::optional<int32_t> wanted = groundMoveOf(entity); wanted && wanted != entity.stateNumber) {
            if (wanted == states::standToCrouch && entity.stateNumber != states::run) entity.velocity.x = 0;
            change(*wanted);
        }
        startGuard(match, entity);
    }
}

void noteDefeat(const Match& match, Entity& entity) {
    const bool liesDefeated = entity.stateNumber == states::defeated;
    if (match.state.round.phase < RoundPhase::poses) {
        if (!entity.isKnockedOut && entity.life > 0) entity.isOver = entity.isOut = false;
        entity.isOut = entity.isOut || liesDefeated || entity.isOver;
    }
    entity.isOver = entity.isOver || (liesDefeated && entity.life <= 0);
}

void countDown(int32_t& time) { time -= time > 0 ? 1 : 0; }

/// Not in a hit pause.
void endLastTick(Match& match, Entity& entity) {
    const bool isOnStage = entity.actsAsPlayer && match.setup.hasBounds;
    noteDefeat(match, entity);
    entity.wasHit = false;
    entity.conduct = {.screenBound = isOnStage,
                      .playerPush = entity.actsAsPlayer && match.state.round.phase > RoundPhase::start,
                      .moveCameraX = isOnStage,
                      .moveCameraY = isOnStage,
                      .attackDistance = entity.sizes["size.attack.dist"]};
    for (HitBySlot& slot : entity.vulnerabilities) countDown(slot.time);
    for (HitOverride& override : entity.overrides) countDown(override.time);
    if (match.state.isPaused()) countDown(match.state.byPause(entity.pauseMoveTime, entity.superMoveTime));
}

void dropRecoveredTargets(Match& match, Entity& entity) {
    std::vector<int32_t>& targets = entity.targets;
    for (size_t index = 0; entity.hit.reversalAttributes.bits == 0 && index < targets.size();) {
        Entity* target = match.state.find(targets[index]);
        if (!target || target->moveType == MoveType::hit || target->awaitsStatedef) {
            ++index;
            continue;
        }
        if (target->injury.impact != AttackType::none) target->injury.hitId = noId;
        targets[index] = targets.back();
        targets.pop_back();
    }
}

} // namespace

void prepareTurn(Match& match, Entity& entity) {
    const MatchState& state = match.state;
    entity.pass = TurnPhase::waiting;
    entity.hasMoved = false;
    entity.isPaused =
        !entity.isNew && state.isPaused() && state.byPause(entity.pauseMoveTime, entity.superMoveTime) == 0;
    if (!entity.isPaused) {
        if (entity.takesKeys && !entity.isNew && match.setup.hasKeys) makeBuiltInMove(match, entity);
        if (entity.stance != StateType::airborne) entity.airJumps = 0;
        if (!entity.isInHitPause()) endLastTick(match, entity);
        if (!entity.isInHitPause() || entity.character->isModern) {
            entity.drawOffset = {};
            entity.assertions &= anyNoGuard | runFirst | runLast;
        }
    }
    countDown(entity.unhittableTime);
    dropRecoveredTargets(match, entity);
    if (std::exchange(entity.bouncesOffGround, false)) {
        const Constants& constants = entity.character->constants;
        entity.position.x += constants["movement.down.gethit.offset.x"] * entity.ownUnit() * entity.facing;
        entity.position.y += constants["movement.down.gethit.offset.y"] * entity.ownUnit();
    }
}

} // namespace kiln::mtl::engine
