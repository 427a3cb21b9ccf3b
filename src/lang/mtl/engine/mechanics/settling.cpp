#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/relations.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Each fall raises the entity's defence. An entity that bounces again lies down for less time, and is invulnerable if
/// that time is very short.
void noteFall(Entity& entity) {
    constexpr int32_t shortestVulnerableTime = 11;
    constexpr int32_t invulnerableTime = 180;
    Hurt& hurt = entity.hurt;
    if (!entity.asserts("NoFallDefenceUp"))
        entity.defence.fallMultiplier *= (entity.character->constants["data.fall.defence_up"] + 100) / 100;
    if (!entity.asserts("NoFallCount")) ++hurt.fallCount;
    if (hurt.fallCount <= 1 || entity.state.number != states::hitGround) return;
    if (hurt.lieDownTime > 0) hurt.lieDownTime /= 2;
    if (hurt.lieDownTime >= shortestVulnerableTime) return;
    // A free slot then lets only the player with ID 0 hit, who does not exist. A slot in use loses its attributes.
    HitBySlot& slot = entity.defence.hitBy[0];
    if (slot.time == 0) slot.playerId = 0;
    slot.time = invulnerableTime;
    slot.attributes.reset();
}

void noteBeingHit(const Match& match, Entity& entity) {
    Round& round = match.state.round;
    if (!round.firstAttackIsSettled && entity.team != noTeam && !entity.getHit.isGuarded) {
        int32_t& first = round.teams[static_cast<size_t>(1 - entity.team)].firstAttacker;
        if (first < 0) first = std::max(entity.getHit.attackerPlayer, -1);
    }
    if (!match.state.isPaused()) entity.timing.pauseMoveTime = entity.timing.superMoveTime = 0;
    entity.hurt.state = entity.hurt.falls ? HurtState::falling : HurtState::hurt;
    const int32_t number = entity.state.number;
    if (entity.timing.hasMoved && entity.state.time == 1 && (number == states::tripped || number == states::hitGround))
        noteFall(entity);
}

void updateDefence(const Match& match, Entity& entity) {
    Defence& defence = entity.defence;
    defence.activeOverride.reset();
    defence.overrideKeepsState = false;
    defence.superMultiplier *= std::exchange(defence.pendingSuperMultiplier, 1.0F);
    const float own = !defence.multipliesOnlyOnHit || entity.isBeingHit() ? defence.ownMultiplier : 1;
    defence.total = static_cast<float>(match.playerOf(entity).defence) * own * defence.superMultiplier *
                    defence.fallMultiplier / 100;
}

void settle(const Match& match, Entity& entity) {
    if (!entity.timing.isPaused && !entity.isHeld()) followBind(match, entity);
    if (entity.timing.hasMoved) {
        if (entity.isInGuardState()) entity.defence.mayGuard = true;
        entity.anim.playhead.settle();
        for (const Axis axis : allAxes)
            if (entity.isBeingHit() && entity.hurt.snap[axis] != 0)
                glideTo(match, entity, axis, entity.body.position[axis] + std::exchange(entity.hurt.snap[axis], 0.0F));
    }
    if (entity.isBeingHit()) noteBeingHit(match, entity);
    if (!entity.isBeingHit() || entity.state.number == states::defeated) escapeAttackers(match, entity);
    entity.attack.isLive = entity.state.moveType != MoveType::idle || entity.attack.hitDef.isReversal();
    entity.attack.hasYielded = false;
    updateDefence(match, entity);
}

float speedOnScreen(const Match& match, const Entity& entity) {
    const bool movesItself = entity.timing.hasMoved && !entity.flags.posFreeze && !entity.body.bind.holds(xAxis);
    const Entity* mover = movesItself ? &entity : match.state.find(entity.body.bind.leader);
    return mover ? mover->body.velocity.x * mover->body.scale * mover->body.facing : 0;
}

void follow(const Match& match, const Entity& entity, FollowedPlayers& followed) {
    const Body& body = entity.body;
    const Vector place = body.drawnPosition * body.scale;
    if (entity.flags.moveCameraX) {
        const Extent edge = body.edgeWidth * body.scale;
        const float left = place.x - (body.facing > 0 ? edge.back : edge.front);
        const float right = place.x + (body.facing > 0 ? edge.front : edge.back);
        if (left < followed.left.value_or(INFINITY))
            std::tie(followed.left, followed.leftSpeed) = std::pair(left, speedOnScreen(match, entity));
        if (right > followed.right.value_or(-INFINITY))
            std::tie(followed.right, followed.rightSpeed) = std::pair(right, speedOnScreen(match, entity));
    }
    if (entity.flags.moveCameraY && std::isfinite(place.y)) {
        followed.highest = std::min(place.y, followed.highest.value_or(place.y));
        followed.lowest = std::max(place.y, followed.lowest.value_or(place.y));
    }
}

/// A team's combo ends when none of its enemies is in one.
void endCombos(MatchState& state) {
    for (int32_t team = 0; team < std::ssize(state.round.teams); ++team) {
        const auto isInCombo = [&](MatchState::Place place) {
            const Entity& each = state.at(place);
            return each.team == 1 - team && each.hurt.comboHits > 0 && (each.isAlive() || !each.health.isOut);
        };
        int32_t& count = state.round.teams[static_cast<size_t>(team)].comboCount;
        if (count != 0 && !anyOf(state.order, isInCombo)) count = 0;
    }
}

} // namespace

FollowedPlayers settleEntities(Match& match) {
    MatchState& state = match.state;
    const bool isFirstFrame = state.clock.isFirstFrame();
    for (size_t index = state.runOrder.size(); isFirstFrame && index-- > 0;)
        if (Entity& entity = state.at(state.runOrder[index]); entity.lifetime.isDestroyed) removeHelper(match, entity);
    FollowedPlayers followed;
    if (std::exchange(state.camera.followsOrigin, false)) followed = {0.0F, 0.0F, 0.0F, 0.0F};
    const float wayToGo = 1 - match.tickProgress();
    match.eachEntity([&](Entity& entity) {
        if (isFirstFrame) settle(match, entity);
        Body& body = entity.body;
        if (entity.timing.hasMoved && !entity.flags.posFreeze)
            body.drawnPosition = body.position - (body.position - body.previousPosition) * wayToGo;
        if (isFollowedByCamera(state, entity) && !entity.lifetime.isStandby) follow(match, entity, followed);
    });
    state.round.firstAttackIsSettled =
        anyOf(state.round.teams, [](const TeamRound& team) { return team.firstAttacker >= 0; });
    endCombos(state);
    return followed;
}

} // namespace kiln::mtl::engine
