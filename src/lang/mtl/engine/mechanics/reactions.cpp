#include "lang/mtl/engine/mechanics/reactions.h"

#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/movement.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Returns the size of one of the attacker's units, in the victim's.
float ratioOf(const Hit& hit) { return hit.attacker.body.scale / hit.victim.body.scale; }

AnimType animTypeOf(const Entity& victim) {
    const GetHitVars& getHit = victim.getHit;
    if (victim.hurt.falls) return getHit.fall.animType.value_or(AnimType::back);
    if (victim.state.type == StateType::airborne) return getHit.types.airAnimType;
    const bool needsLift = getHit.types.groundAnimType >= AnimType::back;
    return needsLift && getHit.velocity.y == 0 ? AnimType::hard : getHit.types.groundAnimType;
}

Fall fallOf(const Hit& hit) {
    const float ratio = ratioOf(hit);
    Fall fall = hit.def.fall;
    fall.velocityY *= ratio;
    for (std::optional<float>* speed : {&fall.velocityX, &fall.velocityZ})
        if (*speed) **speed *= ratio;
    fall.envShake.amplitude = truncateToInt32(static_cast<float>(fall.envShake.amplitude) * ratio);
    return fall;
}

int32_t lieDownTimeOf(const Hit& hit) {
    const int32_t given = hit.def.reaction.downRecoverTime;
    return given >= 0 ? given : hit.victim.character->constants.count("data.liedown.time");
}

void recordGuard(const Hit& hit) {
    GetHitVars& getHit = hit.victim.getHit;
    const bool isInAir = hit.victim.state.type == StateType::airborne;
    getHit.isGuarded = true;
    getHit.hitTime = std::max(hit.def.onGuard.hitTime, 0);
    getHit.slideTime = hit.def.onGuard.slideTime;
    getHit.ctrlTime = isInAir ? hit.def.reaction.airGuardCtrlTime : hit.def.reaction.guardCtrlTime;
    getHit.velocity = isInAir ? getHit.velocities.airGuard : getHit.velocities.guard;
    getHit.fall.animType = hit.def.fall.animType;
    hit.victim.hurt.falls = false;
    ++hit.victim.hurt.guardCount;
}

/// The victim's state type chooses the times and the velocity.
void recordKnockBack(const Hit& hit) {
    Entity& victim = hit.victim;
    GetHitVars& getHit = victim.getHit;
    const HitReaction& reaction = hit.def.reaction;
    const StateType type = victim.state.type;
    victim.hurt.falls = victim.hurt.falls || (type == StateType::airborne ? reaction.airFall : reaction.groundFall);
    getHit.velocity = getHit.velocities.air;
    if (type == StateType::airborne) {
        getHit.hitTime = getHit.ctrlTime = reaction.airHitTime;
    } else if (type == StateType::lying) {
        getHit.hitTime = getHit.ctrlTime = reaction.downHitTime;
        if (victim.body.position.y != 0) return;
        getHit.velocity = getHit.velocities.down;
        if (reaction.downBounce || getHit.velocity.y == 0) return;
        getHit.fall.velocityX = getHit.fall.velocityZ = std::nullopt;
        getHit.fall.velocityY = 0;
    } else {
        // This is just enough speed to leave the ground.
        constexpr float leastLift = -0.001F;
        getHit.velocity = getHit.velocities.ground;
        if (victim.hurt.falls && getHit.velocity.y == 0) getHit.velocity.y = leastLift * ratioOf(hit);
        getHit.ctrlTime = hit.def.onHit.hitTime;
        getHit.hitTime = getHit.velocity.y != 0 ? reaction.airHitTime : hit.def.onHit.hitTime;
    }
}

void recordHit(const Match& match, const Hit& hit) {
    Entity& victim = hit.victim;
    GetHitVars& getHit = victim.getHit;
    const HitDef& def = hit.def;
    getHit.slideTime = def.onHit.slideTime;
    getHit.types.p2GetP1State = def.outcome.p2GetP1State;
    getHit.types.forceStand = def.reaction.forceStand;
    getHit.types.forceCrouch = def.reaction.forceCrouch;
    getHit.downRecover = def.reaction.downRecover;
    getHit.fall = fallOf(hit);
    victim.hurt.fallTime = 0;
    if (def.outcome.p2UnhittableTime >= 0) victim.defence.unhittableTime = def.outcome.p2UnhittableTime;
    recordKnockBack(hit);
    getHit.hitTime = std::max(getHit.hitTime, 0);
    if (getHit.hitTime > 0 && !match.isForIkemen(hit.attacker)) getHit.hitTime = wrappingSum(getHit.hitTime, 1);
    int32_t& lieDownTime = victim.hurt.lieDownTime;
    lieDownTime =
        victim.state.type == StateType::lying ? std::min(lieDownTime, lieDownTimeOf(hit)) : lieDownTimeOf(hit);
}

/// Returns where `mindist` and `maxdist` put the victim along one axis, in the attacker's units, if they move it.
std::optional<float> snappedPlace(const Hit& hit, Axis axis, float direction) {
    const Body& attacker = hit.attacker.body;
    const Body& victim = hit.victim.body;
    float origin = attacker.position[axis];
    if (hit.projectile)
        origin += hit.projectile->body.position[axis] - origin * (attacker.scale / hit.projectile->body.scale);
    const float place = victim.position[axis] * (victim.scale / attacker.scale);
    std::optional<float> snapped;
    // The engine does not convert the victim's x for `mindist`.
    if (const std::optional<float> least = hit.def.snap.least[axis];
        least && direction * (axis == xAxis ? victim.position.x : place) < direction * (origin + direction * *least))
        snapped = origin + direction * *least;
    if (const std::optional<float> most = hit.def.snap.most[axis];
        most && direction * place > direction * (origin + direction * *most))
        snapped = origin + direction * *most;
    return snapped;
}

void recordSnap(const Hit& hit, bool isGuarded, float direction) {
    Entity& victim = hit.victim;
    const Snap& snap = hit.def.snap;
    PartialVector offset;
    for (const Axis axis : allAxes) {
        if (axis == yAxis && isGuarded && victim.state.type != StateType::airborne) continue;
        const std::optional<float> place = snappedPlace(hit, axis, axis == xAxis ? direction : 1);
        if (!place) continue;
        victim.hurt.snap[axis] = *place * ratioOf(hit) - victim.body.position[axis];
        if (snap.least[axis]) offset[axis] = *snap.least[axis] * ratioOf(hit);
    }
    if (snap.time == 0 || victim.defence.activeOverride) return;
    bindTo(victim, hit.attacker, wrappingSum(snap.time, snap.time > 0 && !hit.attacker.timing.isPaused ? 1 : 0));
    victim.body.bind.facing = 0;
    victim.body.bind.offset = offset;
}

} // namespace

void recordSource(const Hit& hit) {
    GetHitVars& getHit = hit.victim.getHit;
    const HitDef& def = hit.def;
    getHit.hitId = def.id;
    getHit.attacker = def.source.entity;
    getHit.attackerPlayer = def.source.playerIndex;
    getHit.attackerTeam = def.conditions.team;
    getHit.projectileId = def.source.projectileId;
    getHit.types.keepsState = def.outcome.keepsState;
    getHit.types.groundType = def.reaction.groundType;
    getHit.types.airType = def.reaction.airType;
    getHit.types.type = def.typeAgainst(hit.victim.state.type);
}

void recordReaction(const Match& match, const Hit& hit, bool isGuarded, float direction) {
    Entity& victim = hit.victim;
    const HitDef& def = hit.def;
    const auto converted = [&](Vector vector) {
        vector = vector * ratioOf(hit);
        vector.x *= -direction;
        return vector;
    };
    GetHitVars& getHit = victim.getHit = blankGetHitVars(match, victim);
    recordSource(hit);
    getHit.attributes = def.attributes;
    getHit.guardFlags = def.guardFlags;
    getHit.priority = def.priority;
    getHit.acceleration = converted(def.reaction.acceleration);
    getHit.velocities = {converted(def.onHit.groundVelocity),  converted(def.onHit.airVelocity),
                         converted(def.reaction.downVelocity), converted(def.onGuard.groundVelocity),
                         converted(def.onGuard.airVelocity),   {}};
    getHit.hitShakeTime = std::max((isGuarded ? def.onGuard : def.onHit).shakeTime, 0);
    if (def.reaction.forceNoFall) victim.hurt.falls = false;
    if (isGuarded)
        recordGuard(hit);
    else
        recordHit(match, hit);
    getHit.types.groundAnimType = def.reaction.groundAnimType;
    getHit.types.airAnimType = def.reaction.airAnimType;
    getHit.types.animType = animTypeOf(victim);
    recordSnap(hit, isGuarded, direction);
}

void recordReversal(const Match& match, const Hit& hit) {
    Entity& victim = hit.victim;
    const HitDef& def = hit.def;
    GetHitVars& getHit = victim.getHit = blankGetHitVars(match, victim);
    getHit.attributes = def.attributes;
    getHit.hitId = def.id;
    getHit.attacker = hit.attacker.id;
    getHit.attackerPlayer = static_cast<int32_t>(hit.attacker.playerIndex);
    getHit.attackerTeam = def.conditions.team;
    getHit.fall = fallOf(hit);
    getHit.downRecover = def.reaction.downRecover;
    Hurt& hurt = victim.hurt;
    const bool falls = victim.state.type == StateType::airborne ? def.reaction.airFall : def.reaction.groundFall;
    hurt.falls = !def.reaction.forceNoFall && (hurt.falls || falls);
    hurt.fallTime = 0;
    hurt.lieDownTime = lieDownTimeOf(hit);
}

void recordKnockOut(Entity& victim) {
    GetHitVars& getHit = victim.getHit;
    if (!victim.asserts("NoKOFall")) {
        victim.hurt.falls = true;
        getHit.types.animType = animTypeOf(victim);
    }
    if (!victim.role.hasKOVelocity || victim.asserts("NoKOVelocity") || victim.state.type == StateType::lying) return;
    const Constants& constants = victim.character->constants;
    const bool isInAir = victim.state.type == StateType::airborne;
    const auto choose = [&](constant::Name inAir, constant::Name onGround) {
        return constants[isInAir ? inAir : onGround];
    };
    Vector& velocity = getHit.velocity;
    const Vector before = velocity;
    if (!isInAir && velocity.y == 0) velocity.x *= constants["velocity.ground.gethit.ko.xmul"];
    if (velocity.x != 0)
        velocity.x -=
            choose("velocity.air.gethit.ko.add.x", "velocity.ground.gethit.ko.add.x") * std::copysign(1.0F, velocity.x);
    if (velocity.y <= 0)
        velocity.y = std::min(velocity.y + choose("velocity.air.gethit.ko.add.y", "velocity.ground.gethit.ko.add.y"),
                              choose("velocity.air.gethit.ko.ymin", "velocity.ground.gethit.ko.ymin"));
    getHit.velocities.knockOut = velocity - before;
}

} // namespace kiln::mtl::engine
