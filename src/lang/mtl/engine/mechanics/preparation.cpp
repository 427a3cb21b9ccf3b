#include "lang/mtl/engine/mechanics/input.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

/// Returns the state that the engine's own moves lead to, if any. The first move whose keys are held shuts out the
/// rest.
std::optional<int32_t> hardcodedMove(const Match& match, Entity& entity) {
    const Keyboard& keys = entity.input.keyboard;
    const CurrentState& state = entity.state;
    const Constants& constants = entity.character->constants;
    const bool stands = state.type == StateType::standing;
    const auto unlessThere = [&](int32_t number) {
        return state.number == number ? std::nullopt : std::optional(number);
    };

    const int32_t countdown = match.state.round.countdown;
    const bool isJustAfterFight = countdown < 0 && countdown > -match.setup.fightScreen.overWaitTime;
    if (stands && keys.isDown(up) && !entity.asserts("NoJump") &&
        (!isJustAfterFight || entity.asserts("PostRoundInput")))
        return unlessThere(states::jumpStart);
    if (state.type == StateType::airborne && keys.age(up) == 1 && !entity.asserts("NoAirJump") &&
        entity.body.position.y <= -constants["movement.airjump.height"] &&
        entity.body.airJumps < constants.count("movement.airjump.num")) {
        if (state.number == states::airJumpStart && state.time == 0) return std::nullopt;
        ++entity.body.airJumps;
        return states::airJumpStart;
    }
    if (stands && keys.isDown(down) && !entity.asserts("NoCrouch")) {
        if (state.number != states::standToCrouch && state.number != states::run) entity.body.velocity.x = 0;
        return unlessThere(states::standToCrouch);
    }
    if (state.type == StateType::crouching && !keys.isDown(down) && !entity.asserts("NoStand"))
        return unlessThere(states::crouchToStand);
    const bool walksBack =
        keys.isDown(back) && (!entity.defence.isInGuardDistance || entity.defence.couldNotGuardStanding);
    return stands && keys.isDown(forward) != walksBack && !entity.asserts("NoWalk") ? unlessThere(states::walk)
                                                                                    : std::nullopt;
}

void followHardcodedKeys(Match& match, Entity& entity) {
    if (entity.hasControl() && !startGuard(match, entity))
        if (const std::optional<int32_t> next = hardcodedMove(match, entity))
            match.changeState(entity, *next, entity.state.owner);
    const Keyboard& keys = entity.input.keyboard;
    if (entity.state.number == states::walk && keys.isDown(back) == keys.isDown(forward) && !entity.asserts("NoBrake"))
        match.changeState(entity, states::stand, entity.state.owner);
}

/// This does not run in a hit pause.
void endLastTick(const Match& match, Entity& entity) {
    entity.flags = {.stageBound = true};
    entity.hurt.wasHit = false;
    if (entity.isPlayerType()) {
        // A member of a team who is knocked out gets out of the way.
        const bool staysInFight = entity.isAlive() || partnerCount(match, entity) == 0;
        TickFlags& flags = entity.flags;
        flags.screenBound = flags.moveCameraX = flags.moveCameraY =
            staysInFight || entity.state.number != states::defeated;
        const RoundPhase phase = phaseOf(match);
        flags.playerPush = staysInFight && phase != RoundPhase::start && phase != RoundPhase::poses;
    }
    for (HitBySlot& slot : entity.defence.hitBy)
        if (slot.time > 0 && --slot.time == 0) slot = {};
    for (HitOverride& slot : entity.defence.overrides)
        if (slot.time > 0 && --slot.time == 0) slot = {};
    int32_t& moveTime = match.state.byPause(entity.timing.pauseMoveTime, entity.timing.superMoveTime);
    if (match.state.isPaused() && moveTime > 0) --moveTime;
}

/// A character from before MUGEN 1.0 keeps its flags and its look through a hit pause.
void endAssertions(Entity& entity) {
    entity.input.asserted = 0;
    entity.input.shifts.clear();
    entity.specialFlags.set("AnimateHitPause", false);
    entity.defence.couldNotGuardStanding = entity.asserts("NoStandGuard");
    if (entity.character->isModern || !entity.isInHitPause()) {
        const Appearance& last = entity.appearance;
        entity.appearance = {.angles = last.angles, .sprPriority = last.sprPriority, .layer = last.layer};
        entity.specialFlags.keepOnly("RunFirst", "RunLast");
    }
    entity.anim.clsnTransform = {1, 1};
    entity.anim.clsnAngle = 0;
    entity.anim.clsnOverrides.clear();
}

/// The last target takes the place of one that is dropped.
void dropRecoveredTargets(const Match& match, Entity& entity) {
    if (entity.attack.hitDef.reversalAttributes.bits != 0) return;
    std::vector<int32_t>& targets = entity.attack.targets;
    for (size_t index = 0; index < targets.size();) {
        Entity* target = match.state.find(targets[index]);
        if (!target || target->isBeingHit() || target->state.awaitsStatedef) {
            ++index;
            continue;
        }
        if (target->getHit.types.type != AttackType::none) target->getHit.hitId = noId;
        targets[index] = targets.back();
        targets.pop_back();
    }
}

} // namespace

void advancePauses(Match& match) {
    MatchState& state = match.state;
    if (state.isPaused()) --state.byPause(state.pause, state.superPause).time;
    for (Pause* pause : {&state.superPause, &state.pause})
        pause->time = std::exchange(pause->asked, std::nullopt).value_or(pause->time);
    if (state.isPaused())
        state.specialFlags.keepOnly("NoKOSlow", "TimerFreeze");
    else
        state.specialFlags = {};
}

void prepareTurn(Match& match, Entity& entity) {
    const MatchState& state = match.state;
    Timing& timing = entity.timing;
    timing.isPaused = state.isPaused() && state.byPause(timing.pauseMoveTime, timing.superMoveTime) == 0;
    timing.movedInPause = timing.pauseMoveTime != 0;
    timing.movedInSuperPause = timing.superMoveTime != 0;
    timing.hasMoved = timing.wasInHitPause = false;
    if (!timing.isPaused) {
        if (obeysHardcodedKeys(match, entity)) followHardcodedKeys(match, entity);
        if (entity.state.type != StateType::airborne) entity.body.airJumps = 0;
        if (!entity.isInHitPause()) endLastTick(match, entity);
        endAssertions(entity);
    }
    if (entity.defence.unhittableTime > 0) --entity.defence.unhittableTime;
    dropRecoveredTargets(match, entity);
    if (match.setup.options.autoGuard || match.input[Match::sideOf(entity)].guardsAll)
        entity.specialFlags.set("AutoGuard");
}

} // namespace kiln::mtl::engine
