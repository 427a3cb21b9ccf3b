#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

bool mayJumpInAir(const Entity& entity) {
    const Constants& constants = entity.character->constants;
    return entity.state.type == StateType::airborne && !entity.asserts(noAirJump) &&
           entity.input.keyboard.age(up) == 1 && entity.body.position.y <= -constants["movement.airjump.height"] &&
           entity.body.airJumps < constants.count("movement.airjump.num");
}

/// The state that the stick asks for, on the ground.
std::optional<int32_t> groundMoveOf(const Entity& entity) {
    const Keyboard& keys = entity.input.keyboard;
    const bool stands = entity.state.type == StateType::standing;
    const bool backsAway =
        keys.isDown(back) && (!entity.defence.isInGuardDistance || entity.defence.couldNotGuardStanding);
    if (stands && keys.isDown(down) && !entity.asserts(noCrouch)) return states::standToCrouch;
    if (entity.state.type == StateType::crouching && keys.isUp(down) && !entity.asserts(noStand))
        return states::crouchToStand;
    if (stands && !entity.asserts(noWalk) && keys.isDown(forward) != backsAway) return states::walk;
    if (entity.state.number == states::walk && !entity.asserts(noBrake) && keys.isDown(forward) == keys.isDown(back))
        return states::stand;
    return std::nullopt;
}

void makeBuiltInMove(Match& match, Entity& entity) {
    const auto change = [&](int32_t number) { match.changeState(entity, number, entity.state.owner); };
    if (!entity.state.ctrl || entity.input.isIgnored) {
        if (entity.state.number == states::crouch && !entity.asserts(noStand)) change(states::crouchToStand);
        if (entity.state.number == states::walk && entity.input.keyboard.isCentred() && !entity.asserts(noBrake))
            change(states::stand);
    } else if (entity.asserts(noHardcodedKeys)) {
        return;
    } else if (entity.state.type == StateType::standing && entity.input.keyboard.isDown(up) &&
               !entity.asserts(noJump)) {
        if (entity.state.number != states::jumpStart) change(states::jumpStart);
    } else if (mayJumpInAir(entity)) {
        if (entity.state.number == states::airJumpStart && entity.state.time == 0) return;
        ++entity.body.airJumps;
        change(states::airJumpStart);
    } else {
        if (const std::optional<int32_t> wanted = groundMoveOf(entity); wanted && wanted != entity.state.number) {
            if (wanted == states::standToCrouch && entity.state.number != states::run) entity.body.velocity.x = 0;
            change(*wanted);
        }
        startGuard(match, entity);
    }
}

void noteDefeat(const Match& match, Entity& entity) {
    const bool liesDefeated = entity.state.number == states::defeated;
    if (match.state.round.phase < RoundPhase::poses) {
        if (!entity.health.isKnockedOut && entity.health.life > 0) entity.health.isOver = entity.health.isOut = false;
        entity.health.isOut = entity.health.isOut || liesDefeated || entity.health.isOver;
    }
    entity.health.isOver = entity.health.isOver || (liesDefeated && entity.health.life <= 0);
}

void countDown(int32_t& time) { time -= time > 0 ? 1 : 0; }

/// This does not run in a hit pause.
void endLastTick(Match& match, Entity& entity) {
    const bool isOnStage = entity.role.isPlayerType;
    noteDefeat(match, entity);
    entity.hurt.wasHit = false;
    entity.flags = {.screenBound = isOnStage,
                    .playerPush = entity.role.isPlayerType && match.state.round.phase > RoundPhase::start,
                    .moveCameraX = isOnStage,
                    .moveCameraY = isOnStage,
                    .attackDistance = entity.body.sizes["size.attack.dist"]};
    for (HitBySlot& slot : entity.defence.hitBy) countDown(slot.time);
    for (HitOverride& override : entity.defence.overrides) countDown(override.time);
    if (match.state.isPaused())
        countDown(match.state.byPause(entity.timing.pauseMoveTime, entity.timing.superMoveTime));
}

void dropRecoveredTargets(Match& match, Entity& entity) {
    std::vector<int32_t>& targets = entity.attack.targets;
    for (size_t index = 0; entity.attack.hitDef.reversalAttributes.bits == 0 && index < targets.size();) {
        Entity* target = match.state.find(targets[index]);
        if (!target || target->state.moveType == MoveType::hit || target->state.awaitsStatedef) {
            ++index;
            continue;
        }
        if (target->getHit.type != AttackType::none) target->getHit.hitId = noId;
        targets[index] = targets.back();
        targets.pop_back();
    }
}

} // namespace

void prepareTurn(Match& match, Entity& entity) {
    const MatchState& state = match.state;
    entity.timing.phase = TurnPhase::waiting;
    entity.timing.hasMoved = false;
    entity.timing.isPaused = !entity.lifetime.isNew && state.isPaused() &&
                             state.byPause(entity.timing.pauseMoveTime, entity.timing.superMoveTime) == 0;
    if (!entity.timing.isPaused) {
        if (entity.role.keyCtrl && !entity.lifetime.isNew) makeBuiltInMove(match, entity);
        if (entity.state.type != StateType::airborne) entity.body.airJumps = 0;
        if (!entity.isInHitPause()) endLastTick(match, entity);
        if (!entity.isInHitPause() || entity.character->isModern) {
            entity.body.drawOffset = {};
            entity.specialFlags &= anyNoGuard | runFirst | runLast;
        }
    }
    countDown(entity.defence.unhittableTime);
    dropRecoveredTargets(match, entity);
    if (std::exchange(entity.hurt.bouncesOffGround, false)) {
        const Constants& constants = entity.character->constants;
        entity.body.position.x += constants["movement.down.gethit.offset.x"] * entity.ownUnit() * entity.body.facing;
        entity.body.position.y += constants["movement.down.gethit.offset.y"] * entity.ownUnit();
    }
}

} // namespace kiln::mtl::engine
