#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void readKind(ControllerArgs& args, HitDef& hit) {
    args.read("attr", hit.attributes.bits);
    if (hit.attributes.kinds() == 0) hit.attributes = {};
    args.read("hitflag", hit.hitFlags);
    args.read("guardflag", hit.guardFlags);
    args.read("affectteam", hit.affectTeam);
    args.read("priority", hit.priority, hit.priorityType);
    hit.id = std::max(args.get("id", 0), 0);
    args.read("chainid", hit.chainId);
    args.read("nochainid", hit.noChainIds[0], hit.noChainIds[1]);
    hit.hitOnce = args.get("hitonce", hit.attributes.has(Attributes::anyThrow));
    args.read("numhits", hit.numHits);
    args.read("air.juggle", hit.airJuggle);
    args.read("guard.dist", hit.guardDistance);
}

void readDamage(ControllerArgs& args, HitDef& hit) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("damage", full.damage, guarded.damage);
    args.read("kill", full.kills);
    args.read("guard.kill", guarded.kills);
    const auto readPower = [&](ParameterId name, int32_t HitEffect::*power, float share) {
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
    args.read("air.hittime", hit.reaction.airHitTime);
    args.read("down.hittime", hit.reaction.downHitTime);
    args.read("ground.slidetime", full.slideTime);
    guarded.slideTime = args.get("guard.slidetime", full.slideTime);
    hit.reaction.guardCtrlTime = args.get("guard.ctrltime", guarded.slideTime);
    hit.reaction.airGuardCtrlTime = args.get("airguard.ctrltime", hit.reaction.guardCtrlTime);
}

void readMotion(ControllerArgs& args, HitDef& hit, float scale, bool isForIkemen) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("ground.velocity", full.groundVelocity);
    args.read("air.velocity", full.airVelocity);
    guarded.groundVelocity = args.get("guard.velocity", Vector{full.groundVelocity.x, 0});
    guarded.airVelocity = args.get("airguard.velocity", Vector{full.airVelocity.x * 1.5F, full.airVelocity.y * 0.5F});
    hit.reaction.downVelocity = args.get("down.velocity", full.airVelocity);
    hit.reaction.yAccel = args.get("yaccel", defaultHitYAccel / scale);

    const float usual = isForIkemen ? full.groundVelocity.x : guarded.groundVelocity.x * 1.3F;
    const float push = args.get("ground.cornerpush.veloff", hit.attributes.has(bitOf(StateType::airborne)) ? 0 : usual);
    full.groundCornerPush = push;
    full.airCornerPush = args.get("air.cornerpush.veloff", push);
    hit.reaction.downCornerPush = args.get("down.cornerpush.veloff", push);
    guarded.groundCornerPush = args.get("guard.cornerpush.veloff", push);
    guarded.airCornerPush = args.get("airguard.cornerpush.veloff", push);

    args.read("mindist", hit.snap.x.least, hit.snap.y.least);
    args.read("maxdist", hit.snap.x.most, hit.snap.y.most);
    if (const auto x = args.value("snap")) hit.snap.x = {x->real(), x->real()};
    if (const auto y = args.value("snap", 1)) hit.snap.y = {y->real(), y->real()};
    hit.snap.time = args.value("snap", 3).value_or(0).integer();
}

void readReaction(ControllerArgs& args, HitDef& hit) {
    args.read("ground.type", hit.reaction.groundType);
    hit.reaction.airType = args.get("air.type", hit.reaction.groundType);
    args.read("animtype", hit.reaction.groundAnimType);
    hit.reaction.airAnimType = args.get("air.animtype", hit.reaction.groundAnimType);
    hit.reaction.forceStand = args.get("forcestand", hit.onHit.groundVelocity.y != 0);
    args.read("p1facing", hit.outcome.p1Facing);
    args.read("p1getp2facing", hit.outcome.p1GetP2Facing);
    args.read("p2facing", hit.outcome.p2Facing);
    args.read("p1stateno", hit.outcome.p1StateNo);
    hit.outcome.p2GetP1State = args.read("p2stateno", hit.outcome.p2StateNo);
    args.read("p2getp1state", hit.outcome.p2GetP1State);
}

void readFall(ControllerArgs& args, HitDef& hit, float scale) {
    args.read("fall", hit.reaction.groundFall);
    hit.reaction.airFall = args.get("air.fall", hit.reaction.groundFall);
    args.read("forcenofall", hit.reaction.forceNoFall);
    args.read("down.bounce", hit.reaction.downBounce);
    Fall& fall = hit.fall;
    fall.animType = args.get("fall.animtype", std::max(hit.reaction.airAnimType, AnimType::back));
    args.read("fall.xvelocity", fall.velocityX);
    fall.velocityY = args.get("fall.yvelocity", defaultFallYVelocity / scale);
    fall.mayRecover = args.get("fall.recover", true);
    fall.recoverTime = args.get("fall.recovertime", 4);
    args.read("fall.damage", fall.damage);
    fall.kills = args.get("fall.kill", true);
    args.read("fall.envshake.time", fall.envShakeTime);
    fall.envShakeFrequency = std::max(args.get("fall.envshake.freq", 60.0F), 0.0F);
    fall.envShakeAmplitude = args.get("fall.envshake.ampl", -4);
    args.read("fall.envshake.phase", fall.envShakePhase);
}

} // namespace

void modifyHitDef(ControllerArgs& args, HitDef& hit) {
    HitEffect& full = hit.onHit;
    HitEffect& guarded = hit.onGuard;
    args.read("attr", hit.attributes.bits);
    args.read("reversal.attr", hit.reversalAttributes.bits);
    args.read("hitflag", hit.hitFlags);
    args.read("guardflag", hit.guardFlags);
    args.read("priority", hit.priority, hit.priorityType);
    args.read("id", hit.id);
    args.read("damage", full.damage, guarded.damage);
    args.read("getpower", full.getPower, guarded.getPower);
    args.read("givepower", full.givePower, guarded.givePower);
    args.read("kill", full.kills);
    args.read("pausetime", full.pauseTime, full.shakeTime);
    args.read("guard.pausetime", guarded.pauseTime, guarded.shakeTime);
    args.read("ground.hittime", full.hitTime);
    args.read("guard.hittime", guarded.hitTime);
    args.read("air.hittime", hit.reaction.airHitTime);
    args.read("ground.slidetime", full.slideTime);
    args.read("guard.slidetime", guarded.slideTime);
    args.read("guard.ctrltime", hit.reaction.guardCtrlTime);
    args.read("ground.velocity", full.groundVelocity);
    args.read("air.velocity", full.airVelocity);
    args.read("guard.velocity", guarded.groundVelocity);
    args.read("yaccel", hit.reaction.yAccel);
    args.read("ground.type", hit.reaction.groundType);
    args.read("air.type", hit.reaction.airType);
    args.read("animtype", hit.reaction.groundAnimType);
    args.read("air.animtype", hit.reaction.airAnimType);
    args.read("fall", hit.reaction.groundFall);
    args.read("air.fall", hit.reaction.airFall);
    args.read("fall.recover", hit.fall.mayRecover);
    args.read("p1stateno", hit.outcome.p1StateNo);
    if (args.read("p2stateno", hit.outcome.p2StateNo)) hit.outcome.p2GetP1State = true;
}

HitDef readHitDef(Match& match, const Entity& self, ControllerArgs& args, float scale) {
    HitDef hit;
    hit.isActive = true;
    hit.source.entity = self.id;
    hit.source.stateOwner = match.self->state.owner;
    hit.source.span = match.site;
    readKind(args, hit);
    readDamage(args, hit);
    readTimes(args, hit);
    readMotion(args, hit, scale, match.authorOf(*match.self).isForIkemen);
    readReaction(args, hit);
    readFall(args, hit, scale);
    return hit;
}

} // namespace kiln::mtl::engine
