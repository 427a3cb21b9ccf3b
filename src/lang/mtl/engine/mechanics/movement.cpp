#include "lang/mtl/engine/mechanics/movement.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

bool hasVictimInCorner(const Match& match, const Entity& attacker) {
    const MatchState& state = match.state;
    for (size_t side = 0; side < match.setup.sideCount(); ++side) {
        const Entity& victim = state.sides[side].player();
        const float next = (victim.position.x + victim.velocity.x * victim.facing) * victim.scale;
        if (victim.moveType == MoveType::hit && victim.injury.attacker == attacker.id && victim.conduct.screenBound &&
            (next <= state.leftLimit || next >= state.rightLimit))
            return true;
    }
    return false;
}

void applyPhysics(Entity& entity) {
    const Constants& constants = entity.character->constants;
    float& speed = entity.velocity.x;
    if (entity.physics == Physics::airborne) entity.applyGravity();
    if (entity.physics == Physics::crouching) speed *= constants["movement.crouch.friction"];
    if (entity.physics != Physics::standing) return;
    speed *= constants["movement.stand.friction"];
    if (std::abs(speed) < 1) speed = 0;
}

} // namespace

void move(Match& match, Entity& entity) {
    constexpr float cornerFriction = 0.7F;
    const bool isPushed = entity.cornerPush != 0 && match.state.superPause.time == 0;
    const float push = isPushed && hasVictimInCorner(match, entity) ? entity.cornerPush : 0;
    const Vector velocity = entity.conduct.isFrozen ? Vector() : entity.velocity;
    if (entity.bind.time == 0 || !entity.bind.x)
        entity.position.x = entity.position.x + velocity.x * entity.facing + push;
    if (entity.bind.time == 0 || !entity.bind.y) entity.position.y += velocity.y;
    if (!entity.conduct.isFrozen) applyPhysics(entity);
    if (isPushed) entity.cornerPush *= cornerFriction;
    if (isPushed && std::abs(entity.cornerPush) < 1) entity.cornerPush = 0;
    entity.bind.shift = {};
}

void followLeader(Match& match, Entity& entity) {
    Bind& bind = entity.bind;
    if (bind.leader == noId && bind.time == 0) return;
    const Entity* leader = match.state.find(bind.leader);
    const bool isTarget = leader && leader->hasTarget(entity.id);
    if (bind.time == 0 && isTarget && leader->isDestroyed && entity.moveType == MoveType::hit)
        match.changeState(entity, states::fall, entity.side);
    if (bind.time == 0 || !leader) return bind.release();
    if (bind.x) {
        const float direction = bind.fixedDirection != 0 ? bind.fixedDirection : leader->facing;
        if (isTarget) entity.velocity.x = entity.facing * leader->facing * leader->velocity.x;
        entity.position.x = leader->screenPosition().x / entity.scale + direction * (*bind.x + bind.shift.x);
        entity.snap.x = 0;
    }
    if (bind.y) {
        if (isTarget) entity.velocity.y = leader->velocity.y;
        entity.position.y = leader->screenPosition().y / entity.scale + (*bind.y + bind.shift.y);
        entity.snap.y = 0;
    }
    entity.face(bind.facing * leader->facing);
}

std::pair<float, float> edgesOf(const Entity& entity) {
    const Extent& edge = entity.edge;
    return entity.facing > 0 ? std::pair(edge.back, edge.front) : std::pair(edge.front, edge.back);
}

float keptOnScreen(const MatchState& state, const Entity& entity) {
    if (!entity.conduct.screenBound || !state.camera.hasMoved) return entity.position.x;
    const auto [leftEdge, rightEdge] = edgesOf(entity);
    return between(entity.position.x, leftEdge + state.leftLimit / entity.scale,
                   -rightEdge + state.rightLimit / entity.scale);
}

void keepInBounds(const Match& match, Entity& entity) {
    if (!match.setup.hasBounds) return;
    const Stage& stage = match.setup.stage;
    entity.position.x =
        between(keptOnScreen(match.state, entity), stage.leftBound / entity.scale, stage.rightBound / entity.scale);
}

} // namespace kiln::mtl::engine
