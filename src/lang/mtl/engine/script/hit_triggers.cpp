#include "lang/mtl/engine/mechanics/vulnerability.h"
#include "lang/mtl/engine/script/query.h"

namespace kiln::mtl::engine::triggers {
namespace {

const GetHitVars& getHitOf(Query q) { return q.who.getHit; }
const HitDef& hitDefOf(Query q) { return q.who.attack.hitDef; }
const MoveHit& moveHitOf(Query q) { return q.who.attack.moveHit; }

int32_t targetCount(Query q, int32_t id) {
    return numberOf(std::count_if(q.who.attack.targets.begin(), q.who.attack.targets.end(), [&](int32_t each) {
        const Entity* target = id < 0 ? nullptr : q.state().find(each);
        return id < 0 || (target && target->getHit.hitId == id);
    }));
}

int32_t jugglePointsAgainst(Query q, int32_t id) {
    const Entity* target = q.who.hasTarget(id) ? q.state().find(id) : nullptr;
    return target ? q.who.jugglePointsOn(*target) : q.who.character->constants.count("data.airjuggle");
}

/// MUGEN gives this number for a speed that the hit leaves as it is.
float fallSpeed(Query q, std::optional<float> speed) { return speed ? q.length(*speed) : -32760.0F; }
Scalar givenLength(Query q, std::optional<float> length) { return length ? q.length(*length) : Scalar::bottom(); }

constexpr Row hitTable[] = {
    // These ask about the entity's attack.
    row(
        Id::NumTarget, [](Query q, int32_t id) { return targetCount(q, id); }, -1),
    row(Id::JugglePoints, [](Query q, int32_t id) { return jugglePointsAgainst(q, id); }),
    row(Id::MoveContact, [](Query q) { return moveHitOf(q).contact == Contact::reversed ? 0 : moveHitOf(q).time; }),
    row(Id::MoveHit, [](Query q) { return q.who.contactTimeOf(Contact::hit); }),
    row(Id::MoveGuarded, [](Query q) { return q.who.contactTimeOf(Contact::guarded); }),
    row(Id::MoveReversed, [](Query q) { return q.who.contactTimeOf(Contact::reversed); }),
    row(Id::MoveCountered, [](Query q) { return moveHitOf(q).isCounterHit ? moveHitOf(q).time : 0; }),
    row(Id::HitCount, [](Query q) { return q.who.attack.hitCount; }),
    row(Id::GuardCount, [](Query q) { return q.who.attack.guardCount; }),
    row(Id::UniqHitCount, [](Query q) { return q.who.attack.uniqueHitCount; }),
    row(Id::HitDefAttr,
        [](Query q) {
            return q.who.state.moveType == MoveType::attacking && hitDefOf(q).attributes.meets({q.wanted()});
        }),
    row(Id::ReversalDefAttr, [](Query q) { return hitDefOf(q).reversalAttributes.meets({q.wanted()}); }),
    row({Id::MoveHitVar, "cornerpush.veloff"}, [](Query q) { return moveHitOf(q).cornerPush; }),
    row({Id::MoveHitVar, "frame"}, [](Query q) { return moveHitOf(q).isThisFrame; }),
    row({Id::MoveHitVar, "id"}, [](Query q) { return moveHitOf(q).victim; }),
    row({Id::MoveHitVar, "playerid"}, [](Query q) { return moveHitOf(q).victim; }),
    row({Id::MoveHitVar, "playerno"}, [](Query q) { return moveHitOf(q).victimPlayer + 1; }),
    row({Id::MoveHitVar, "overridden"}, [](Query q) { return moveHitOf(q).isOverridden; }),
    row({Id::MoveHitVar, "power"}, [](Query q) { return moveHitOf(q).power; }),
    row({Id::MoveHitVar, "sparkx"}, [](Query q) { return q.length(moveHitOf(q).spark.x); }),
    row({Id::MoveHitVar, "sparky"}, [](Query q) { return q.length(moveHitOf(q).spark.y); }),
    row({Id::MoveHitVar, "uniqhit"}, [](Query q) { return numberOf(q.who.attack.touched.size()); }),
    // These read its HitDef.
    row({Id::HitDefVar, "hitflag"}, [](Query q) { return (hitDefOf(q).conditions.hitFlags & q.wanted()) != 0; }),
    row({Id::HitDefVar, "guardflag"}, [](Query q) { return (hitDefOf(q).guardFlags & q.wanted()) != 0; }),
    row({Id::HitDefVar, "id"}, [](Query q) { return hitDefOf(q).id; }),
    row({Id::HitDefVar, "priority"}, [](Query q) { return hitDefOf(q).priority; }),
    row({Id::HitDefVar, "p1stateno"}, [](Query q) { return hitDefOf(q).outcome.p1StateNo; }),
    row({Id::HitDefVar, "p2stateno"}, [](Query q) { return hitDefOf(q).outcome.p2StateNo; }),
    row({Id::HitDefVar, "hitdamage"}, [](Query q) { return hitDefOf(q).onHit.damage; }),
    row({Id::HitDefVar, "guarddamage"}, [](Query q) { return hitDefOf(q).onGuard.damage; }),
    row({Id::HitDefVar, "pausetime"}, [](Query q) { return hitDefOf(q).onHit.pauseTime; }),
    row({Id::HitDefVar, "shaketime"}, [](Query q) { return hitDefOf(q).onHit.shakeTime; }),
    row({Id::HitDefVar, "guard.pausetime"}, [](Query q) { return hitDefOf(q).onGuard.pauseTime; }),
    row({Id::HitDefVar, "guard.shaketime"}, [](Query q) { return hitDefOf(q).onGuard.shakeTime; }),
    row({Id::HitDefVar, "sparkno"}, [](Query q) { return hitDefOf(q).onHit.spark.number; }),
    row({Id::HitDefVar, "guard.sparkno"}, [](Query q) { return hitDefOf(q).onGuard.spark.number; }),
    row({Id::HitDefVar, "sparkx"}, [](Query q) { return q.length(hitDefOf(q).outcome.sparkOffset.x); }),
    row({Id::HitDefVar, "sparky"}, [](Query q) { return q.length(hitDefOf(q).outcome.sparkOffset.y); }),
    row({Id::HitDefVar, "hitsound.group"}, [](Query q) { return hitDefOf(q).onHit.soundGroup; }),
    row({Id::HitDefVar, "hitsound.number"}, [](Query q) { return hitDefOf(q).onHit.soundNumber; }),
    row({Id::HitDefVar, "guardsound.group"}, [](Query q) { return hitDefOf(q).onGuard.soundGroup; }),
    row({Id::HitDefVar, "guardsound.number"}, [](Query q) { return hitDefOf(q).onGuard.soundNumber; }),
    row({Id::HitDefVar, "fall.xvelocity"}, [](Query q) { return givenLength(q, hitDefOf(q).fall.velocityX); }),
    row({Id::HitDefVar, "fall.yvelocity"}, [](Query q) { return q.length(hitDefOf(q).fall.velocityY); }),
    row({Id::HitDefVar, "fall.zvelocity"}, [](Query q) { return givenLength(q, hitDefOf(q).fall.velocityZ); }),
    row({Id::HitDefVar, "guard.dist.width.front"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[xAxis].front); }),
    row({Id::HitDefVar, "guard.dist.width.back"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[xAxis].back); }),
    row({Id::HitDefVar, "guard.dist.height.top"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[yAxis].front); }),
    row({Id::HitDefVar, "guard.dist.height.bottom"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[yAxis].back); }),
    row({Id::HitDefVar, "guard.dist.depth.top"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[zAxis].front); }),
    row({Id::HitDefVar, "guard.dist.depth.bottom"},
        [](Query q) { return q.length(hitDefOf(q).guardDistance[zAxis].back); }),
    row({Id::HitDefVar, "ground.cornerpush.veloff"},
        [](Query q) { return q.length(hitDefOf(q).onHit.groundCornerPush); }),
    row({Id::HitDefVar, "air.cornerpush.veloff"}, [](Query q) { return q.length(hitDefOf(q).onHit.airCornerPush); }),
    row({Id::HitDefVar, "down.cornerpush.veloff"},
        [](Query q) { return q.length(hitDefOf(q).reaction.downCornerPush); }),
    row({Id::HitDefVar, "guard.cornerpush.veloff"},
        [](Query q) { return q.length(hitDefOf(q).onGuard.groundCornerPush); }),
    row({Id::HitDefVar, "airguard.cornerpush.veloff"},
        [](Query q) { return q.length(hitDefOf(q).onGuard.airCornerPush); }),
    row({Id::HitDefVar, "xaccel"}, [](Query q) { return q.length(hitDefOf(q).reaction.acceleration.x); }),
    row({Id::HitDefVar, "yaccel"}, [](Query q) { return q.length(hitDefOf(q).reaction.acceleration.y); }),
    row({Id::HitDefVar, "zaccel"}, [](Query q) { return q.length(hitDefOf(q).reaction.acceleration.z); }),
    row({Id::HitDefVar, "ground.velocity.x"}, [](Query q) { return q.length(hitDefOf(q).onHit.groundVelocity.x); }),
    row({Id::HitDefVar, "ground.velocity.y"}, [](Query q) { return q.length(hitDefOf(q).onHit.groundVelocity.y); }),
    row({Id::HitDefVar, "ground.velocity.z"}, [](Query q) { return q.length(hitDefOf(q).onHit.groundVelocity.z); }),
    row({Id::HitDefVar, "air.velocity.x"}, [](Query q) { return q.length(hitDefOf(q).onHit.airVelocity.x); }),
    row({Id::HitDefVar, "air.velocity.y"}, [](Query q) { return q.length(hitDefOf(q).onHit.airVelocity.y); }),
    row({Id::HitDefVar, "air.velocity.z"}, [](Query q) { return q.length(hitDefOf(q).onHit.airVelocity.z); }),
    row({Id::HitDefVar, "down.velocity.x"}, [](Query q) { return q.length(hitDefOf(q).reaction.downVelocity.x); }),
    row({Id::HitDefVar, "down.velocity.y"}, [](Query q) { return q.length(hitDefOf(q).reaction.downVelocity.y); }),
    row({Id::HitDefVar, "down.velocity.z"}, [](Query q) { return q.length(hitDefOf(q).reaction.downVelocity.z); }),
    row({Id::HitDefVar, "guard.velocity.x"}, [](Query q) { return q.length(hitDefOf(q).onGuard.groundVelocity.x); }),
    row({Id::HitDefVar, "guard.velocity.y"}, [](Query q) { return q.length(hitDefOf(q).onGuard.groundVelocity.y); }),
    row({Id::HitDefVar, "guard.velocity.z"}, [](Query q) { return q.length(hitDefOf(q).onGuard.groundVelocity.z); }),
    row({Id::HitDefVar, "airguard.velocity.x"}, [](Query q) { return q.length(hitDefOf(q).onGuard.airVelocity.x); }),
    row({Id::HitDefVar, "airguard.velocity.y"}, [](Query q) { return q.length(hitDefOf(q).onGuard.airVelocity.y); }),
    row({Id::HitDefVar, "airguard.velocity.z"}, [](Query q) { return q.length(hitDefOf(q).onGuard.airVelocity.z); }),
    // These ask about its defence.
    row(Id::InGuardDist, [](Query q) { return q.who.defence.isInGuardDistance; }),
    row(Id::HitByAttr,
        [](Query q, int32_t bits) {
            return q.who.defence.unhittableTime <= 0 && passesHitBy(q.who, {static_cast<uint32_t>(bits)}, nullptr);
        }),
    row(Id::HitOverridden, [](Query q) { return q.who.defence.activeOverride.has_value(); }),
    row(Id::ReceivedHits, [](Query q) { return q.who.hurt.comboHits; }),
    row(Id::ReceivedDamage, [](Query q) { return q.who.hurt.comboDamage; }),
    // These ask about the hit that it took.
    row(Id::HitOver, [](Query q) { return getHitOf(q).hitTime < 0; }),
    row(Id::HitShakeOver, [](Query q) { return getHitOf(q).hitShakeTime <= 0; }),
    row(Id::HitFall, [](Query q) { return q.who.hurt.falls; }),
    row(Id::CanRecover,
        [](Query q) { return getHitOf(q).fall.mayRecover && q.who.hurt.fallTime >= getHitOf(q).fall.recoverTime; }),
    row({Id::HitVel, "x"}, [](Query q) { return q.length(getHitOf(q).velocity.x * q.who.body.facing); }),
    row({Id::HitVel, "y"}, [](Query q) { return q.length(getHitOf(q).velocity.y); }),
    row({Id::HitVel, "z"}, [](Query q) { return q.length(getHitOf(q).velocity.z); }),
    row({Id::GetHitVar, "attr"}, [](Query q) { return getHitOf(q).attributes.meets({q.wanted()}); }),
    row({Id::GetHitVar, "guardflag"}, [](Query q) { return (getHitOf(q).guardFlags & q.wanted()) != 0; }),
    row({Id::GetHitVar, "type"}, [](Query q) { return numberOf(getHitOf(q).types.type); }),
    row({Id::GetHitVar, "groundtype"}, [](Query q) { return numberOf(getHitOf(q).types.groundType); }),
    row({Id::GetHitVar, "airtype"}, [](Query q) { return numberOf(getHitOf(q).types.airType); }),
    row({Id::GetHitVar, "animtype"}, [](Query q) { return numberOf(getHitOf(q).types.animType); }),
    row({Id::GetHitVar, "ground.animtype"}, [](Query q) { return numberOf(getHitOf(q).types.groundAnimType); }),
    row({Id::GetHitVar, "air.animtype"}, [](Query q) { return numberOf(getHitOf(q).types.airAnimType); }),
    row({Id::GetHitVar, "keepstate"}, [](Query q) { return getHitOf(q).types.keepsState; }),
    row({Id::GetHitVar, "priority"}, [](Query q) { return getHitOf(q).priority; }),
    row({Id::GetHitVar, "facing"}, [](Query q) { return getHitOf(q).facing; }),
    row({Id::GetHitVar, "guarded"}, [](Query q) { return getHitOf(q).isGuarded; }),
    row({Id::GetHitVar, "isbound"}, [](Query q) { return q.who.isHeld(); }),
    row({Id::GetHitVar, "frame"}, [](Query q) { return q.who.hurt.isHitFrame; }),
    row({Id::GetHitVar, "id"}, [](Query q) { return getHitOf(q).attacker; }),
    row({Id::GetHitVar, "playerid"}, [](Query q) { return getHitOf(q).attacker; }),
    row({Id::GetHitVar, "playerno"}, [](Query q) { return getHitOf(q).attackerPlayer + 1; }),
    row({Id::GetHitVar, "teamside"}, [](Query q) { return getHitOf(q).attackerTeam + 1; }),
    row({Id::GetHitVar, "projid"}, [](Query q) { return getHitOf(q).projectileId; }),
    row({Id::GetHitVar, "chainid"}, [](Query q) { return std::max(getHitOf(q).hitId, 0); }),
    row({Id::GetHitVar, "hitid"}, [](Query q) { return std::max(getHitOf(q).hitId, 0); }),
    row({Id::GetHitVar, "damage"}, [](Query q) { return q.who.hurt.due.damage; }),
    row({Id::GetHitVar, "hitdamage"}, [](Query q) { return q.who.hurt.due.hitDamage; }),
    row({Id::GetHitVar, "guarddamage"}, [](Query q) { return q.who.hurt.due.guardDamage; }),
    row({Id::GetHitVar, "power"}, [](Query q) { return q.who.hurt.due.power; }),
    row({Id::GetHitVar, "hitpower"}, [](Query q) { return q.who.hurt.due.hitPower; }),
    row({Id::GetHitVar, "guardpower"}, [](Query q) { return q.who.hurt.due.guardPower; }),
    row({Id::GetHitVar, "dizzypoints"}, [](Query q) { return q.who.hurt.due.dizzyPoints; }),
    row({Id::GetHitVar, "guardpoints"}, [](Query q) { return q.who.hurt.due.guardPoints; }),
    row({Id::GetHitVar, "redlife"}, [](Query q) { return getHitOf(q).redLife; }),
    row({Id::GetHitVar, "score"}, [](Query q) { return getHitOf(q).score; }),
    row({Id::GetHitVar, "kill"}, [](Query q) { return q.who.hurt.mayBeKilled; }),
    row({Id::GetHitVar, "guardko"}, [](Query q) { return q.who.hurt.isKilledThroughGuard; }),
    row({Id::GetHitVar, "hitcount"}, [](Query q) { return q.who.hurt.hitCount; }),
    row({Id::GetHitVar, "guardcount"}, [](Query q) { return q.who.hurt.guardCount; }),
    row({Id::GetHitVar, "fallcount"}, [](Query q) { return q.who.hurt.fallCount; }),
    row({Id::GetHitVar, "hitshaketime"}, [](Query q) { return getHitOf(q).hitShakeTime; }),
    row({Id::GetHitVar, "hittime"}, [](Query q) { return getHitOf(q).hitTime; }),
    row({Id::GetHitVar, "slidetime"}, [](Query q) { return getHitOf(q).slideTime; }),
    row({Id::GetHitVar, "ctrltime"}, [](Query q) { return getHitOf(q).ctrlTime; }),
    row({Id::GetHitVar, "recovertime"}, [](Query q) { return q.who.hurt.lieDownTime; }),
    row({Id::GetHitVar, "down.recovertime"}, [](Query q) { return q.who.hurt.lieDownTime; }),
    row({Id::GetHitVar, "down.recover"}, [](Query q) { return getHitOf(q).downRecover; }),
    row({Id::GetHitVar, "stand.friction"},
        [](Query q) {
            return getHitOf(q).standFriction.value_or(q.who.character->constants["movement.stand.friction"]);
        }),
    row({Id::GetHitVar, "crouch.friction"},
        [](Query q) {
            return getHitOf(q).crouchFriction.value_or(q.who.character->constants["movement.crouch.friction"]);
        }),
    row({Id::GetHitVar, "xvel"},
        [](Query q) {
            return q.length(getHitOf(q).velocity.x * (q.match.rules.hitVelocityFollowsFacing ? q.who.body.facing : 1));
        }),
    row({Id::GetHitVar, "yvel"}, [](Query q) { return q.length(getHitOf(q).velocity.y); }),
    row({Id::GetHitVar, "zvel"}, [](Query q) { return q.length(getHitOf(q).velocity.z); }),
    row({Id::GetHitVar, "xveladd"}, [](Query q) { return q.length(getHitOf(q).velocities.knockOut.x); }),
    row({Id::GetHitVar, "yveladd"}, [](Query q) { return q.length(getHitOf(q).velocities.knockOut.y); }),
    row({Id::GetHitVar, "xaccel"}, [](Query q) { return q.length(getHitOf(q).acceleration.x); }),
    row({Id::GetHitVar, "yaccel"}, [](Query q) { return q.length(getHitOf(q).acceleration.y); }),
    row({Id::GetHitVar, "zaccel"}, [](Query q) { return q.length(getHitOf(q).acceleration.z); }),
    row({Id::GetHitVar, "xoff"}, [](Query q) { return q.length(q.who.hurt.snap.x); }),
    row({Id::GetHitVar, "yoff"}, [](Query q) { return q.length(q.who.hurt.snap.y); }),
    row({Id::GetHitVar, "zoff"}, [](Query q) { return q.length(q.who.hurt.snap.z); }),
    row({Id::GetHitVar, "ground.velocity.x"}, [](Query q) { return q.length(getHitOf(q).velocities.ground.x); }),
    row({Id::GetHitVar, "ground.velocity.y"}, [](Query q) { return q.length(getHitOf(q).velocities.ground.y); }),
    row({Id::GetHitVar, "ground.velocity.z"}, [](Query q) { return q.length(getHitOf(q).velocities.ground.z); }),
    row({Id::GetHitVar, "air.velocity.x"}, [](Query q) { return q.length(getHitOf(q).velocities.air.x); }),
    row({Id::GetHitVar, "air.velocity.y"}, [](Query q) { return q.length(getHitOf(q).velocities.air.y); }),
    row({Id::GetHitVar, "air.velocity.z"}, [](Query q) { return q.length(getHitOf(q).velocities.air.z); }),
    row({Id::GetHitVar, "down.velocity.x"}, [](Query q) { return q.length(getHitOf(q).velocities.down.x); }),
    row({Id::GetHitVar, "down.velocity.y"}, [](Query q) { return q.length(getHitOf(q).velocities.down.y); }),
    row({Id::GetHitVar, "down.velocity.z"}, [](Query q) { return q.length(getHitOf(q).velocities.down.z); }),
    row({Id::GetHitVar, "guard.velocity.x"}, [](Query q) { return q.length(getHitOf(q).velocities.guard.x); }),
    row({Id::GetHitVar, "guard.velocity.y"}, [](Query q) { return q.length(getHitOf(q).velocities.guard.y); }),
    row({Id::GetHitVar, "guard.velocity.z"}, [](Query q) { return q.length(getHitOf(q).velocities.guard.z); }),
    row({Id::GetHitVar, "airguard.velocity.x"}, [](Query q) { return q.length(getHitOf(q).velocities.airGuard.x); }),
    row({Id::GetHitVar, "airguard.velocity.y"}, [](Query q) { return q.length(getHitOf(q).velocities.airGuard.y); }),
    row({Id::GetHitVar, "airguard.velocity.z"}, [](Query q) { return q.length(getHitOf(q).velocities.airGuard.z); }),
    row({Id::GetHitVar, "fall"}, [](Query q) { return q.who.hurt.falls; }),
    row({Id::GetHitVar, "fall.time"}, [](Query q) { return q.who.hurt.fallTime; }),
    row({Id::GetHitVar, "fall.animtype"},
        [](Query q) { return getHitOf(q).fall.animType ? numberOf(*getHitOf(q).fall.animType) : -1; }),
    row({Id::GetHitVar, "fall.damage"}, [](Query q) { return getHitOf(q).fall.damage; }),
    row({Id::GetHitVar, "fall.xvel"}, [](Query q) { return fallSpeed(q, getHitOf(q).fall.velocityX); }),
    row({Id::GetHitVar, "fall.yvel"}, [](Query q) { return q.length(getHitOf(q).fall.velocityY); }),
    row({Id::GetHitVar, "fall.zvel"}, [](Query q) { return fallSpeed(q, getHitOf(q).fall.velocityZ); }),
    row({Id::GetHitVar, "fall.recover"}, [](Query q) { return getHitOf(q).fall.mayRecover; }),
    row({Id::GetHitVar, "fall.recovertime"}, [](Query q) { return getHitOf(q).fall.recoverTime; }),
    row({Id::GetHitVar, "fall.kill"}, [](Query q) { return getHitOf(q).fall.kills; }),
    row({Id::GetHitVar, "fall.envshake.time"}, [](Query q) { return getHitOf(q).fall.envShake.time; }),
    row({Id::GetHitVar, "fall.envshake.freq"}, [](Query q) { return getHitOf(q).fall.envShake.frequency; }),
    row({Id::GetHitVar, "fall.envshake.ampl"},
        [](Query q) { return truncateToInt32(q.length(static_cast<float>(getHitOf(q).fall.envShake.amplitude))); }),
    row({Id::GetHitVar, "fall.envshake.phase"}, [](Query q) { return getHitOf(q).fall.envShake.phase.value_or(0); }),
    row({Id::GetHitVar, "fall.envshake.mul"}, [](Query q) { return getHitOf(q).fall.envShake.multiplier; }),
    row({Id::GetHitVar, "fall.envshake.dir"}, [](Query q) { return getHitOf(q).fall.envShake.direction; }),
};

} // namespace

std::span<const Row> hitRows() { return hitTable; }

} // namespace kiln::mtl::engine::triggers
