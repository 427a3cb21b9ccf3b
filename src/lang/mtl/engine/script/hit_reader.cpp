#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void readKind(ControllerArgs& args, HitDef& hit) {
    args.read("attr", hit.attributes.bits);
    if (hit.attributes.kinds() == 0) hit.attributes = {};
    args.read("hitflag", hit.hitFlags);
    args.read("guardflag", hit.guardFlags);
    args.read("affectteam", hit.affectTeam);
    args.read("priority", hit.priority, hit.tie);
    hit.id = std::max(args.get("id", 0), 0);
    args.read("chainid", hit.chainId);
    args.read("nochainid", hit.noChainIds[0], hit.noChainIds[1]);
    hit.hitOnce = args.get("hitonce", hit.attributes.has(Attributes::anyThrow));
    args.read("numhits", hit.hitCount);
    args.read("air.juggle", hit.juggleCost);
    args.read("guard.dist", hit.guardDistance);
}

void readDamage(ControllerArgs& args, HitDef& hit) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("damage", full.damage, guarded.damage);
    args.read("kill", full.kills);
    args.read("guard.kill", guarded.kills);
    const auto readPower = [&](ParameterName name, int32_t HitEffect::*power, float share) {
        full.*power = args.get(name, truncateToInt32(share * static_cast<float>(full.damage)));
        guarded.*power = args.value(name, 1).value_or(full.*power / 2).integer();
    };
    readPower("getpower", &HitEffect::getPower, hit.attributes.has(Attributes::anyHyper) ? 0 : 0.7F);
    readPower("givepower", &HitEffect::givePower, 0.6F);
}

void readTimes(ControllerArgs& args, HitDef& hit) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("pausetime", full.pauseTime, full.shakeTime);
    guarded.pauseTime = full.pauseTime;
    guarded.shakeTime = full.shakeTime;
    args.read("guard.pausetime", guarded.pauseTime, guarded.shakeTime);
    args.read("ground.hittime", full.hitTime);
    guarded.hitTime = args.get("guard.hittime", full.hitTime);
    args.read("air.hittime", hit.airHitTime);
    args.read("down.hittime", hit.downHitTime);
    args.read("ground.slidetime", full.slideTime);
    guarded.slideTime = args.get("guard.slidetime", full.slideTime);
    hit.guardCtrlTime = args.get("guard.ctrltime", guarded.slideTime);
    hit.airGuardCtrlTime = args.get("airguard.ctrltime", hit.guardCtrlTime);
}

void readMotion(ControllerArgs& args, HitDef& hit, float scale, bool isForIkemen) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("ground.velocity", full.groundVelocity);
    args.read("air.velocity", full.airVelocity);
    guarded.groundVelocity = args.get("guard.velocity", Vector{full.groundVelocity.x, 0});
    guarded.airVelocity = args.get("airguard.velocity", Vector{full.airVelocity.x * 1.5F, full.airVelocity.y * 0.5F});
    hit.downVelocity = args.get("down.velocity", full.airVelocity);
    hit.gravity = args.get("yaccel", defaultHitYAccel / scale);

    const float usual = isForIkemen ? full.groundVelocity.x : guarded.groundVelocity.x * 1.3F;
    const float push = args.get("ground.cornerpush.veloff", hit.attributes.has(bitOf(StateType::airborne)) ? 0 : usual);
    full.groundCornerPush = push;
    full.airCornerPush = args.get("air.cornerpush.veloff", push);
    hit.downCornerPush = args.get("down.cornerpush.veloff", push);
    guarded.groundCornerPush = args.get("guard.cornerpush.veloff", push);
    guarded.airCornerPush = args.get("airguard.cornerpush.veloff", push);

    args.read("mindist", hit.reachX.least, hit.reachY.least);
    args.read("maxdist", hit.reachX.most, hit.reachY.most);
    if (const auto x = args.value("snap")) hit.reachX = {x->real(), x->real()};
    if (const auto y = args.value("snap", 1)) hit.reachY = {y->real(), y->real()};
    hit.snapTime = args.value("snap", 3).value_or(0).integer();
}

void readReaction(ControllerArgs& args, HitDef& hit) {
    args.read("ground.type", hit.groundType);
    hit.airType = args.get("air.type", hit.groundType);
    args.read("animtype", hit.groundAnimType);
    hit.airAnimType = args.get("air.animtype", hit.groundAnimType);
    hit.forceStand = args.get("forcestand", hit.onHit.groundVelocity.y != 0);
    args.read("p1facing", hit.p1Facing);
    args.read("p1getp2facing", hit.p1GetP2Facing);
    args.read("p2facing", hit.p2Facing);
    args.read("p1stateno", hit.p1StateNo);
    hit.p2GetP1State = args.read("p2stateno", hit.p2StateNo);
    args.read("p2getp1state", hit.p2GetP1State);
}

void readFall(ControllerArgs& args, HitDef& hit, float scale) {
    args.read("fall", hit.groundFall);
    hit.airFall = args.get("air.fall", hit.groundFall);
    args.read("forcenofall", hit.forceNoFall);
    args.read("down.bounce", hit.downBounce);
    Fall& fall = hit.fall;
    fall.reaction = args.get("fall.animtype", std::max(hit.airAnimType, AnimType::back));
    args.read("fall.xvelocity", fall.velocityX);
    fall.velocityY = args.get("fall.yvelocity", defaultFallYVelocity / scale);
    fall.mayRecover = args.get("fall.recover", true);
    fall.recoverTime = args.get("fall.recovertime", 4);
    args.read("fall.damage", fall.damage);
    fall.kills = args.get("fall.kill", true);
    args.read("fall.envshake.time", fall.shakeTime);
    fall.shakeFrequency = std::max(args.get("fall.envshake.freq", 60.0F), 0.0F);
    fall.shakeAmplitude = args.get("fall.envshake.ampl", -4);
    args.read("fall.envshake.phase", fall.shakePhase);
}

} // namespace

void modifyHitDef(ControllerArgs& args, HitDef& hit) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("attr", hit.attributes.bits);
    args.read("reversal.attr", hit.reversalAttributes.bits);
    args.read("hitflag", hit.hitFlags);
    args.read("guardflag", hit.guardFlags);
    args.read("priority", hit.priority, hit.tie);
    args.read("id", hit.id);
    args.read("damage", full.damage, guarded.damage);
    args.read("getpower", full.getPower, guarded.getPower);
    args.read("givepower", full.givePower, guarded.givePower);
    args.read("kill", full.kills);
    args.read("pausetime", full.pauseTime, full.shakeTime);
    args.read("guard.pausetime", guarded.pauseTime, guarded.shakeTime);
    args.read("ground.hittime", full.hitTime);
    args.read("guard.hittime", guarded.hitTime);
    args.read("air.hittime", hit.airHitTime);
    args.read("ground.slidetime", full.slideTime);
    args.read("guard.slidetime", guarded.slideTime);
    args.read("guard.ctrltime", hit.guardCtrlTime);
    args.read("ground.velocity", full.groundVelocity);
    args.read("air.velocity", full.airVelocity);
    args.read("guard.velocity", guarded.groundVelocity);
    args.read("yaccel", hit.gravity);
    args.read("ground.type", hit.groundType);
    args.read("air.type", hit.airType);
    args.read("animtype", hit.groundAnimType);
    args.read("air.animtype", hit.airAnimType);
    args.read("fall", hit.groundFall);
    args.read("air.fall", hit.airFall);
    args.read("fall.recover", hit.fall.mayRecover);
    args.read("p1stateno", hit.p1StateNo);
    if (args.read("p2stateno", hit.p2StateNo)) hit.p2GetP1State = true;
}

HitDef readHitDef(Match& match, ControllerArgs& args, float scale) {
    HitDef hit;
    hit.isActive = true;
    hit.maker = args.subject->id;
    hit.stateSide = match.self->stateSide;
    hit.origin = match.site;
    readKind(args, hit);
    readDamage(args, hit);
    readTimes(args, hit);
    readMotion(args, hit, scale, match.authorOf(*match.self).isForIkemen);
    readReaction(args, hit);
    readFall(args, hit, scale);
    return hit;
}

} // namespace kiln::mtl::engine
