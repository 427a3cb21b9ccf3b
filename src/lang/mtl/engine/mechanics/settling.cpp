#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

void removeHelper(Match& match, Entity& helper) {
    match.escapeAttackers(helper);
    for (const int32_t id : helper.attack.targets)
        if (Entity* target = match.state.find(id);
            target && target->body.bind.leader == helper.id && target->state.moveType == MoveType::hit)
            match.changeState(*target, states::fall, target->playerIndex);
    match.releaseTargets(helper, [](const Entity&) { return false; });
    helper.lifetime.isGone = true;
}

/// Each fall raises the entity's defence. An entity that bounces again lies down for less time, and is invulnerable if
/// that time is very short.
void noteFall(Entity& entity) {
    constexpr int32_t shortLie = 10;
    constexpr int32_t safeTime = 180;
    if (!entity.asserts(noFallDefenceUp))
        entity.defence.fallMultiplier *= entity.character->constants["data.fall.defence_mul"];
    if (!entity.asserts(noFallCount)) ++entity.getHit.fallCount;
    if (entity.getHit.fallCount <= 1 || entity.state.number != states::hitGround) return;
    if (entity.hurt.lieDownTime > 0) entity.hurt.lieDownTime /= 2;
    const uint32_t upright = bitOf(StateType::standing) | bitOf(StateType::crouching) | bitOf(StateType::airborne);
    if (entity.hurt.lieDownTime <= shortLie) entity.defence.hitBy[0] = {{~upright}, safeTime};
}

void settle(Match& match, Entity& entity) {
    const bool isHurt = entity.state.moveType == MoveType::hit;
    if (!entity.timing.isPaused && !entity.isHeld()) followLeader(match, entity);
    if (entity.timing.hasMoved) entity.anim.playhead.settle();
    if (entity.timing.hasMoved && isHurt) {
        const Vector snap = std::exchange(entity.hurt.snap, {});
        entity.body.position = {entity.body.position.x + snap.x, entity.body.position.y + snap.y};
        if (entity.state.time == 1 &&
            (entity.state.number == states::hitGround || entity.state.number == states::tripped))
            noteFall(entity);
    }
    if (isHurt) entity.hurt.state = entity.getHit.falls ? HurtState::falling : HurtState::hurt;
    if (isHurt && !match.state.isPaused()) entity.timing.pauseMoveTime = entity.timing.superMoveTime = 0;
    if ((entity.timing.hasMoved && !isHurt) || entity.state.number == states::defeated) match.escapeAttackers(entity);
    entity.attack.isLive = entity.state.moveType != MoveType::idle || entity.attack.hitDef.isReversal();
    entity.attack.hasYielded = false;
    entity.defence.activeOverride.reset();
    entity.defence.mayGuard = entity.defence.mayGuard || (entity.timing.hasMoved && entity.isInGuardState());
    // DefenceMulSet comes too late for a combo's first hit.
    const float own = isHurt || entity.character->isForIkemen ? entity.defence.ownMultiplier : 1;
    entity.defence.total = entity.character->constants["data.defence"] * own * entity.defence.superMultiplier *
                           entity.defence.fallMultiplier / 100;
}

} // namespace

void settleEntities(Match& match) {
    std::vector<MatchState::Place>& order = match.state.order;
    for (size_t index = 0; index < order.size();) {
        Entity& entity = match.state.at(order[index]);
        if (entity.lifetime.isDestroyed) {
            removeHelper(match, entity);
            order.erase(order.begin() + static_cast<ptrdiff_t>(index));
        } else {
            settle(match, entity);
            ++index;
        }
    }
}

} // namespace kiln::mtl::engine
