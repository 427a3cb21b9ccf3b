#include "lang/mtl/engine/mechanics/movement.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

struct CornerPush {
    float distance = 0;
    /// The push is multiplied by this after the tick.
    float friction = 1;
};

/// An attacker is pushed back while its victim is held up by the screen's edge.
CornerPush cornerPushOf(const Match& match, const Entity& attacker) {
    constexpr float frictionInMugen = 0.7F;
    const MatchState& state = match.state;
    const float speed = attacker.attack.moveHit.cornerPush;
    if (speed == 0 || state.superPause.time != 0) return {};
    const bool isForIkemen = match.isForIkemen(attacker);
    std::optional<CornerPush> push;
    for (auto place = state.runOrder.rbegin(); place != state.runOrder.rend(); ++place) {
        const Entity& victim = state.at(*place);
        if (!victim.isPlayerType() || !victim.isBeingHit() || victim.getHit.attacker != attacker.id ||
            victim.getHit.projectileId >= 0)
            continue;
        push = push.value_or(CornerPush());
        if (isForIkemen && victim.getHit.hitShakeTime > 0) continue;
        push->friction = isForIkemen ? victim.friction(victim.state.type) : frictionInMugen;
        const Body& body = victim.body;
        const float next = (body.position.x + body.velocity.x * body.facing) * body.scale;
        const bool isCornered = next <= state.screen.leftLimit || next >= state.screen.rightLimit;
        if (isCornered && isFollowedByCamera(state, victim) && victim.flags.screenBound)
            return {attacker.asserts("NoCornerPush") ? 0 : speed, push->friction};
    }
    return push.value_or(CornerPush{0, 0});
}

/// One who lies on the ground and is hit upwards begins a little below it.
void sinkForBounce(const Match& match, Entity& entity) {
    const Constants& constants = entity.character->constants;
    const Body& body = entity.body;
    const Vector offset{constants["movement.down.gethit.offset.x"], constants["movement.down.gethit.offset.y"]};
    for (const Axis axis : {xAxis, yAxis})
        if (!body.bind.holds(axis))
            placeAt(match, entity, axis, body.position[axis] + offset[axis] * entity.character->scale / body.scale);
}

} // namespace

void glideTo(const Match& match, Entity& entity, Axis axis, float place) {
    if (std::exchange(entity.body.position[axis], place) == place || axis == yAxis) return;
    if (entity.isPlayerType())
        match.state.neighboursAreStale = true;
    else
        entity.neighbours.p2 = entity.neighbours.nearestEnemy = noId;
}

void placeAt(const Match& match, Entity& entity, Axis axis, float place) {
    glideTo(match, entity, axis, place);
    entity.body.previousPosition[axis] = entity.body.drawnPosition[axis] = place;
}

void applyPhysics(const Match& match, Entity& entity) {
    Body& body = entity.body;
    const CornerPush push = cornerPushOf(match, entity);
    if (std::exchange(entity.hurt.bouncesOffGround, false)) sinkForBounce(match, entity);
    const Vector step =
        entity.flags.posFreeze ? Vector() : Vector{body.velocity.x * body.facing, body.velocity.y, body.velocity.z};
    for (const Axis axis : allAxes) {
        if (body.bind.holds(axis)) continue;
        body.previousPosition[axis] = body.drawnPosition[axis] = body.position[axis];
        glideTo(match, entity, axis, body.position[axis] + step[axis] + (axis == xAxis ? push.distance : 0));
    }
    body.bind.shift = {};

    // A speed under one pixel of a 320-wide screen stops.
    const float slowest = 1 / match.resultScaleOf(body.scale);
    const auto slowDown = [&](float& speed, float friction, bool stops) {
        speed *= friction;
        if (stops && std::abs(speed) < slowest) speed = 0;
    };
    const Physics physics = entity.state.physics;
    if (physics == Physics::airborne) entity.applyGravity();
    if (physics == Physics::standing || physics == Physics::crouching) {
        const float friction =
            entity.friction(physics == Physics::standing ? StateType::standing : StateType::crouching);
        for (const Axis axis : {xAxis, zAxis}) slowDown(body.velocity[axis], friction, physics == Physics::standing);
    }
    slowDown(entity.attack.moveHit.cornerPush, push.friction, true);
}

void followBind(const Match& match, Entity& entity) {
    Body& body = entity.body;
    Bind& bind = body.bind;
    const Entity* leader = bind.time != 0 ? match.state.find(bind.leader) : nullptr;
    if (!leader) return bind.time == 0 && bind.leader == noId ? void() : bind.release();
    const Body& lead = leader->body;
    for (const Axis axis : allAxes) {
        if (!bind.offset[axis]) continue;
        const float direction = axis == xAxis ? lead.facing : 1;
        if (leader->hasTarget(entity.id))
            body.velocity[axis] = (axis == xAxis ? body.facing : 1) * direction * lead.velocity[axis];
        placeAt(match, entity, axis,
                lead.position[axis] * lead.scale / body.scale + direction * (*bind.offset[axis] + bind.shift[axis]));
        body.drawnPosition[axis] += lead.drawnPosition[axis] - lead.position[axis];
        body.previousPosition[axis] += lead.previousPosition[axis] - lead.position[axis];
        entity.hurt.snap[axis] = 0;
    }
    entity.face(bind.facing * lead.facing);
}

void bindTo(Entity& entity, Entity& leader, int32_t ticks) {
    entity.body.bind.leader = leader.id;
    if (leader.body.bind.leader == entity.id) leader.body.bind.release();
    entity.body.bind.lastFor(ticks);
}

bool isFollowedByCamera(const MatchState& state, const Entity& entity) {
    const Camera& camera = state.camera;
    return camera.view == CameraView::fighting || (camera.view == CameraView::follow && camera.followedId == entity.id);
}

void keepOnScreen(const Match& match, Entity& entity) {
    const MatchState& state = match.state;
    const Body& body = entity.body;
    float x = body.position.x;
    if (entity.flags.screenBound && isFollowedByCamera(state, entity) && !entity.lifetime.isStandby) {
        const auto [left, right] = body.facing > 0 ? std::pair(body.edgeWidth.back, body.edgeWidth.front)
                                                   : std::pair(body.edgeWidth.front, body.edgeWidth.back);
        x = between(x, state.screen.leftLimit / body.scale + left, state.screen.rightLimit / body.scale - right);
    }
    if (entity.flags.stageBound)
        x = between(x, state.stage.length("playerinfo.leftbound") / body.scale,
                    state.stage.length("playerinfo.rightbound") / body.scale);
    if (x != body.position.x) placeAt(match, entity, xAxis, x);
}

void keepInDepth(const Match& match, Entity& entity) {
    if (!entity.flags.stageBound) return;
    const StageVars& stage = match.state.stage;
    const Body& body = entity.body;
    const float z = between(body.position.z, stage.length("playerinfo.topbound") / body.scale + body.edgeDepth.front,
                            stage.length("playerinfo.botbound") / body.scale - body.edgeDepth.back);
    if (z != body.position.z) placeAt(match, entity, zAxis, z);
}

} // namespace kiln::mtl::engine
