#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::play {
namespace {

void readKind(Given& given, HitDefinition& hit) {
    given.read("attr", hit.attributes.bits);
    if (hit.attributes.kinds() == 0) hit.attributes = {};
    given.read("hitflag", hit.hitFlags);
    given.read("guardflag", hit.guardFlags);
    given.read("affectteam", hit.affects);
    given.read("priority", hit.priority, hit.tie);
    hit.id = std::max(given.get("id", 0), 0);
    given.read("chainid", hit.chainId);
    given.read("nochainid", hit.noChainIds[0], hit.noChainIds[1]);
    hit.hitsOnce = given.get("hitonce", hit.attributes.has(Attributes::anyThrow));
    given.read("numhits", hit.hitCount);
    given.read("air.juggle", hit.juggleCost);
    given.read("guard.dist", hit.guardDistance);
}

void readDamage(Given& given, HitDefinition& hit) {
    Effect& full = hit.onHit;
    Effect& guarded = hit.onGuard;
    given.read("damage", full.damage, guarded.damage);
    given.read("kill", full.kills);
    given.read("guard.kill", guarded.kills);
    const auto readPower = [&](ParameterName name, int32_t Effect::*power, float share) {
        full.*power = given.get(name, truncateToInt32(share * static_cast<float>(full.damage)));
        guarded.*power = given.value(name, 1).value_or(full.*power / 2).integer();
    };
    readPower("getpower", &Effect::attackerPower, hit.attributes.has(Attributes::anyHyper) ? 0 : 0.7F);
    readPower("givepower", &Effect::victimPower, 0.6F);
}

void readTimes(Given& given, HitDefinition& hit) {
    Effect& full = hit.onHit;
    Effect& guarded = hit.onGuard;
    given.read("pausetime", full.attackerPause, full.shakeTime);
    guarded.attackerPause = full.attackerPause;
    guarded.shakeTime = full.shakeTime;
    given.read("guard.pausetime", guarded.attackerPause, guarded.shakeTime);
    given.read("ground.hittime", full.groundTime);
    guarded.groundTime = given.get("guard.hittime", full.groundTime);
    given.read("air.hittime", hit.airTime);
    given.read("down.hittime", hit.downTime);
    given.read("ground.slidetime", full.slideTime);
    guarded.slideTime = given.get("guard.slidetime", full.slideTime);
    hit.guardControlTime = given.get("guard.ctrltime", guarded.slideTime);
    hit.airGuardControlTime = given.get("airguard.ctrltime", hit.guardControlTime);
}

void readMotion(Given& given, HitDefinition& hit, float scale, bool isForIkemen) {
    Effect& full = hit.onHit;
    Effect& guarded = hit.onGuard;
    given.read("ground.velocity", full.groundVelocity);
    given.read("air.velocity", full.airVelocity);
    guarded.groundVelocity = given.get("guard.velocity", Vector{full.groundVelocity.x, 0});
    guarded.airVelocity = given.get("airguard.velocity", Vector{full.airVelocity.x * 1.5F, full.airVelocity.y * 0.5F});
    hit.downVelocity = given.get("down.velocity", full.airVelocity);
    hit.gravity = given.get("yaccel", usualHitGravity / scale);

    const float usual = isForIkemen ? full.groundVelocity.x : guarded.groundVelocity.x * 1.3F;
    const float push = given.get("ground.cornerpush.veloff", hit.attributes.has(bitOf(Stance::airborne)) ? 0 : usual);
    full.groundCornerPush = push;
    full.airCornerPush = given.get("air.cornerpush.veloff", push);
    hit.downCornerPush = given.get("down.cornerpush.veloff", push);
    guarded.groundCornerPush = given.get("guard.cornerpush.veloff", push);
    guarded.airCornerPush = given.get("airguard.cornerpush.veloff", push);

    given.read("mindist", hit.reachX.least, hit.reachY.least);
    given.read("maxdist", hit.reachX.most, hit.reachY.most);
    if (const auto x = given.value("snap")) hit.reachX = {x->real(), x->real()};
    if (const auto y = given.value("snap", 1)) hit.reachY = {y->real(), y->real()};
    hit.snapTime = given.value("snap", 3).value_or(0).integer();
}

void readReaction(Given& given, HitDefinition& hit) {
    given.read("ground.type", hit.groundImpact);
    hit.airImpact = given.get("air.type", hit.groundImpact);
    given.read("animtype", hit.groundReaction);
    hit.airReaction = given.get("air.animtype", hit.groundReaction);
    hit.forcesStand = given.get("forcestand", hit.onHit.groundVelocity.y != 0);
    given.read("p1facing", hit.attackerFacing);
    given.read("p1getp2facing", hit.attackerCopiesFacing);
    given.read("p2facing", hit.victimFacing);
    given.read("p1stateno", hit.attackerState);
    hit.lendsStates = given.read("p2stateno", hit.victimState);
    given.read("p2getp1state", hit.lendsStates);
}

void readFall(Given& given, HitDefinition& hit, float scale) {
    given.read("fall", hit.fellsGrounded);
    hit.fellsAirborne = given.get("air.fall", hit.fellsGrounded);
    given.read("forcenofall", hit.endsFall);
    given.read("down.bounce", hit.bouncesDown);
    Fall& fall = hit.fall;
    fall.reaction = given.get("fall.animtype", std::max(hit.airReaction, Reaction::back));
    given.read("fall.xvelocity", fall.velocityX);
    fall.velocityY = given.get("fall.yvelocity", usualFallVelocity / scale);
    fall.mayRecover = given.get("fall.recover", true);
    fall.recoverTime = given.get("fall.recovertime", 4);
    given.read("fall.damage", fall.damage);
    fall.kills = given.get("fall.kill", true);
    given.read("fall.envshake.time", fall.shakeTime);
    fall.shakeFrequency = std::max(given.get("fall.envshake.freq", 60.0F), 0.0F);
    fall.shakeAmplitude = given.get("fall.envshake.ampl", -4);
    given.read("fall.envshake.phase", fall.shakePhase);
}

} // namespace

void modifyHitDefinition(Given& given, HitDefinition& hit) {
    Effect& full = hit.onHit;
    Effect& guarded = hit.onGuard;
    given.read("attr", hit.attributes.bits);
    given.read("reversal.attr", hit.reverses.bits);
    given.read("hitflag", hit.hitFlags);
    given.read("guardflag", hit.guardFlags);
    given.read("priority", hit.priority, hit.tie);
    given.read("id", hit.id);
    given.read("damage", full.damage, guarded.damage);
    given.read("getpower", full.attackerPower, guarded.attackerPower);
    given.read("givepower", full.victimPower, guarded.victimPower);
    given.read("kill", full.kills);
    given.read("pausetime", full.attackerPause, full.shakeTime);
    given.read("guard.pausetime", guarded.attackerPause, guarded.shakeTime);
    given.read("ground.hittime", full.groundTime);
    given.read("guard.hittime", guarded.groundTime);
    given.read("air.hittime", hit.airTime);
    given.read("ground.slidetime", full.slideTime);
    given.read("guard.slidetime", guarded.slideTime);
    given.read("guard.ctrltime", hit.guardControlTime);
    given.read("ground.velocity", full.groundVelocity);
    given.read("air.velocity", full.airVelocity);
    given.read("guard.velocity", guarded.groundVelocity);
    given.read("yaccel", hit.gravity);
    given.read("ground.type", hit.groundImpact);
    given.read("air.type", hit.airImpact);
    given.read("animtype", hit.groundReaction);
    given.read("air.animtype", hit.airReaction);
    given.read("fall", hit.fellsGrounded);
    given.read("air.fall", hit.fellsAirborne);
    given.read("fall.recover", hit.fall.mayRecover);
    given.read("p1stateno", hit.attackerState);
    if (given.read("p2stateno", hit.victimState)) hit.lendsStates = true;
}

HitDefinition readHitDefinition(Play& play, Given& given, float scale) {
    HitDefinition hit;
    hit.isArmed = true;
    hit.maker = given.doer->id;
    hit.stateSide = play.self->stateSide;
    hit.origin = play.site;
    readKind(given, hit);
    readDamage(given, hit);
    readTimes(given, hit);
    readMotion(given, hit, scale, play.authorOf(*play.self).isForIkemen);
    readReaction(given, hit);
    readFall(given, hit, scale);
    return hit;
}

} // namespace kiln::mtl::play
