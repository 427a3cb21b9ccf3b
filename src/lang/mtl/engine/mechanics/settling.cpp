#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

void removeHelper(Match& match, Entity& helper) {
    match.escapeAttackers(helper);
    for (const int32_t id : helper.targets)
        if (Entity* target = match.state.find(id);
            target && target->bind.leader == helper.id && target->moveType == MoveType::hit)
            match.changeState(*target, states::fall, target->side);
    match.releaseTargets(helper, [](const Entity&) { return false; });
    helper.isGone = true;
}

/// Each fall makes it tougher. One who bounces again lies for less, and is safe if that is very little.
void noteFall(Entity& entity) {
    constexpr int32_t shortLie = 10;
    constexpr int32_t safeTime = 180;
    if (!entity.asserts(noFallDefenceUp)) entity.fallDefence *= entity.character->constants["data.fall.defence_mul"];
    if (!entity.asserts(noFallCount)) ++entity.injury.fallCount;
    if (entity.injury.fallCount <= 1 || entity.stateNumber != states::hitGround) return;
    if (entity.lyingTime > 0) entity.lyingTime /= 2;
    const uint32_t upright = bitOf(StateType::standing) | bitOf(StateType::crouching) | bitOf(StateType::airborne);
    if (entity.lyingTime <= shortLie) entity.vulnerabilities[0] = {{~upright}, safeTime};
}

void settle(Match& match, Entity& entity) {
    const bool isHurt = entity.moveType == MoveType::hit;
    if (!entity.isPaused && !entity.isHeld()) followLeader(match, entity);
    if (entity.hasMoved) entity.playhead.settle();
    if (entity.hasMoved && isHurt) {
        const Vector snap = std::exchange(entity.snap, {});
        entity.position = {entity.position.x + snap.x, entity.position.y + snap.y};
        if (entity.time == 1 && (entity.stateNumber == states::hitGround || entity.stateNumber == states::tripped))
            noteFall(entity);
    }
    if (isHurt) entity.distress = entity.injury.falls ? HurtState::falling : HurtState::hurt;
    if (isHurt && !match.state.isPaused()) entity.pauseMoveTime = entity.superMoveTime = 0;
    if ((entity.hasMoved && !isHurt) || entity.stateNumber == states::defeated) match.escapeAttackers(entity);
    entity.isThreat = entity.moveType != MoveType::idle || entity.hit.isReversal();
    entity.hasYielded = false;
    entity.activeOverride.reset();
    entity.mayGuard = entity.mayGuard || (entity.hasMoved && entity.isInGuardState());
    // DefenceMulSet comes too late for a combo's first hit.
    const float own = isHurt || entity.character->isForIkemen ? entity.ownDefence : 1;
    entity.defence = entity.character->constants["data.defence"] * own * entity.superDefence * entity.fallDefence / 100;
}

} // namespace

void settleEntities(Match& match) {
    std::vector<MatchState::Place>& order = match.state.order;
    for (size_t index = 0; index < order.size();) {
        Entity& entity = match.state.at(order[index]);
        if (entity.isDestroyed) {
            removeHelper(match, entity);
            order.erase(order.begin() + static_cast<ptrdiff_t>(index));
        } else {
            settle(match, entity);
            ++index;
        }
    }
}

} // namespace kiln::mtl::engine
