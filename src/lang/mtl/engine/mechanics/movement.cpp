#include "lang/mtl/engine/mechanics/movement.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

bool hasVictimInCorner(const Match& match, const Entity& attacker) {
    const MatchState& state = match.state;
    for (size_t playerIndex = 0; playerIndex < playerCount; ++playerIndex) {
        const Entity& victim = state.players[playerIndex].root();
        const float next = (victim.body.position.x + victim.body.velocity.x * victim.body.facing) * victim.body.scale;
        if (victim.state.moveType == MoveType::hit && victim.getHit.attacker == attacker.id &&
            victim.flags.screenBound && (next <= state.screen.leftLimit || next >= state.screen.rightLimit))
            return true;
    }
    return false;
}

void applyPhysics(Entity& entity) {
    const Constants& constants = entity.character->constants;
    float& speed = entity.body.velocity.x;
    if (entity.state.physics == Physics::airborne) entity.applyGravity();
    if (entity.state.physics == Physics::crouching) speed *= constants["movement.crouch.friction"];
    if (entity.state.physics != Physics::standing) return;
    speed *= constants["movement.stand.friction"];
    if (std::abs(speed) < 1) speed = 0;
}

} // namespace

void move(Match& match, Entity& entity) {
    constexpr float cornerFriction = 0.7F;
    const bool isPushed = entity.attack.cornerPush != 0 && match.state.superPause.time == 0;
    const float push = isPushed && hasVictimInCorner(match, entity) ? entity.attack.cornerPush : 0;
    const Vector velocity = entity.flags.posFreeze ? Vector() : entity.body.velocity;
    if (entity.body.bind.time == 0 || !entity.body.bind.x)
        entity.body.position.x = entity.body.position.x + velocity.x * entity.body.facing + push;
    if (entity.body.bind.time == 0 || !entity.body.bind.y) entity.body.position.y += velocity.y;
    if (!entity.flags.posFreeze) applyPhysics(entity);
    if (isPushed) entity.attack.cornerPush *= cornerFriction;
    if (isPushed && std::abs(entity.attack.cornerPush) < 1) entity.attack.cornerPush = 0;
    entity.body.bind.shift = {};
}

void followLeader(Match& match, Entity& entity) {
    Bind& bind = entity.body.bind;
    if (bind.leader == noId && bind.time == 0) return;
    const Entity* leader = match.state.find(bind.leader);
    const bool isTarget = leader && leader->hasTarget(entity.id);
    if (bind.time == 0 && isTarget && leader->lifetime.isDestroyed && entity.state.moveType == MoveType::hit)
        match.changeState(entity, states::fall, entity.playerIndex);
    if (bind.time == 0 || !leader) return bind.release();
    if (bind.x) {
        const float direction = bind.fixedDirection != 0 ? bind.fixedDirection : leader->body.facing;
        if (isTarget) entity.body.velocity.x = entity.body.facing * leader->body.facing * leader->body.velocity.x;
        entity.body.position.x = leader->screenPosition().x / entity.body.scale + direction * (*bind.x + bind.shift.x);
        entity.hurt.snap.x = 0;
    }
    if (bind.y) {
        if (isTarget) entity.body.velocity.y = leader->body.velocity.y;
        entity.body.position.y = leader->screenPosition().y / entity.body.scale + (*bind.y + bind.shift.y);
        entity.hurt.snap.y = 0;
    }
    entity.face(bind.facing * leader->body.facing);
}

std::pair<float, float> edgesOf(const Entity& entity) {
    const Extent& edge = entity.body.edge;
    return entity.body.facing > 0 ? std::pair(edge.back, edge.front) : std::pair(edge.front, edge.back);
}

float keptOnScreen(const MatchState& state, const Entity& entity) {
    if (!entity.flags.screenBound || !state.camera.hasMoved) return entity.body.position.x;
    const auto [leftEdge, rightEdge] = edgesOf(entity);
    return between(entity.body.position.x, leftEdge + state.screen.leftLimit / entity.body.scale,
                   -rightEdge + state.screen.rightLimit / entity.body.scale);
}

void keepInBounds(const Match& match, Entity& entity) {

    const Stage& stage = match.setup.stage;
    entity.body.position.x = between(keptOnScreen(match.state, entity), stage.leftBound / entity.body.scale,
                                     stage.rightBound / entity.body.scale);
}

} // namespace kiln::mtl::engine
