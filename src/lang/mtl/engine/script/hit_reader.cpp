#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void readPartial(ControllerArgs& args, ParameterId name, PartialVector& vector) {
    args.read(name, vector[xAxis], vector[yAxis], vector[zAxis]);
}

/// A negative distance is ignored, and a second one that is left out is 0.
void readGuardDistance(ControllerArgs& args, ParameterId name, Extent& extent) {
    if (Extent given; args.read(name, given))
        extent = {given.front >= 0 ? given.front : extent.front, given.back >= 0 ? given.back : extent.back};
}

void readConditions(ControllerArgs& args, HitDef& hit) {
    HitConditions& conditions = hit.conditions;
    args.read("reversal.attr", hit.reversalAttributes.bits);
    args.read("reversal.guardflag", conditions.reversedGuardFlags.wanted);
    args.read("reversal.guardflag.not", conditions.reversedGuardFlags.unwanted);
    args.read("attr", hit.attributes.bits);
    args.read("guardflag", hit.guardFlags);
    args.read("hitflag", conditions.hitFlags);
    args.read("affectteam", conditions.affectTeam);
    if (const int32_t side = args.get("teamside", -1); side >= 0 && side <= 2) conditions.team = side - 1;
    hit.id = std::max(args.get("id", hit.id), 0);
    args.read("chainid", conditions.chainId);
    for (uint32_t index = 0; index < conditions.noChainIds.size() && args.has("nochainid", index); ++index)
        conditions.noChainIds[index] = args.value("nochainid", index)->integer();
    args.read("hitonce", hit.hitOnce);
    args.read("air.juggle", conditions.airJuggle);
    args.read("numhits", hit.numHits);
    if (args.has("priority")) hit.priorityType = PriorityType::hit;
    args.read("priority", hit.priority, hit.priorityType);
    args.read("missonoverride", conditions.missesOnOverride);
    readGuardDistance(args, "guard.dist", hit.guardDistance[xAxis]);
    readGuardDistance(args, "guard.dist.width", hit.guardDistance[xAxis]);
    readGuardDistance(args, "guard.dist.height", hit.guardDistance[yAxis]);
    readGuardDistance(args, "guard.dist.depth", hit.guardDistance[zAxis]);
    args.read("p2clsncheck", conditions.checkedBoxes);
    args.read("p2clsnrequire", conditions.requiredBoxes);
    if (args.read("attack.depth", conditions.depth) && !args.has("attack.depth", 1))
        conditions.depth.back = conditions.depth.front;
    args.read("ignorereversaldef", conditions.ignoresReversals);
}

void readEffects(ControllerArgs& args, HitEffect& hit, HitEffect& guard) {
    args.read("kill", hit.kills);
    args.read("guard.kill", guard.kills);
    args.read("getpower", hit.getPower, guard.getPower);
    args.read("damage", hit.damage, guard.damage);
    args.read("givepower", hit.givePower, guard.givePower);
    args.read("hitsound", hit.soundGroup, hit.soundNumber);
    args.read("guardsound", guard.soundGroup, guard.soundNumber);
    args.read("sparkno", hit.spark);
    args.read("guard.sparkno", guard.spark);
    args.read("ground.hittime", hit.hitTime);
    args.read("guard.hittime", guard.hitTime);
    args.read("pausetime", hit.pauseTime, hit.shakeTime);
    args.read("guard.pausetime", guard.pauseTime, guard.shakeTime);
    args.read("air.velocity", hit.airVelocity);
    args.read("airguard.velocity", guard.airVelocity);
    args.read("ground.slidetime", hit.slideTime);
    args.read("guard.slidetime", guard.slideTime);
    args.read("ground.velocity", hit.groundVelocity);
    args.read("guard.velocity", guard.groundVelocity);
    args.read("ground.cornerpush.veloff", hit.groundCornerPush);
    args.read("air.cornerpush.veloff", hit.airCornerPush);
    args.read("guard.cornerpush.veloff", guard.groundCornerPush);
    args.read("airguard.cornerpush.veloff", guard.airCornerPush);
    args.read("dizzypoints", hit.points);
    args.read("guardpoints", guard.points);
    args.read("redlife", hit.redLife, guard.redLife);
}

void readReaction(ControllerArgs& args, HitReaction& reaction) {
    args.read("ground.type", reaction.groundType);
    args.read("air.type", reaction.airType);
    args.read("animtype", reaction.groundAnimType);
    args.read("air.animtype", reaction.airAnimType);
    args.read("forcestand", reaction.forceStand);
    args.read("forcecrouch", reaction.forceCrouch);
    args.read("forcenofall", reaction.forceNoFall);
    args.read("down.hittime", reaction.downHitTime);
    args.read("air.hittime", reaction.airHitTime);
    args.read("fall", reaction.groundFall);
    args.read("air.fall", reaction.airFall);
    args.read("down.bounce", reaction.downBounce);
    args.read("down.velocity", reaction.downVelocity);
    args.read("down.cornerpush.veloff", reaction.downCornerPush);
    args.read("guard.ctrltime", reaction.guardCtrlTime);
    args.read("airguard.ctrltime", reaction.airGuardCtrlTime);
    args.read("xaccel", reaction.acceleration.x);
    args.read("yaccel", reaction.acceleration.y);
    args.read("zaccel", reaction.acceleration.z);
    args.read("down.recover", reaction.downRecover);
    args.read("down.recovertime", reaction.downRecoverTime);
    args.read("stand.friction", reaction.standFriction);
    args.read("crouch.friction", reaction.crouchFriction);
}

void readFall(ControllerArgs& args, Fall& fall) {
    args.read("fall.animtype", fall.animType);
    args.read("fall.kill", fall.kills);
    args.read("fall.damage", fall.damage);
    args.read("fall.xvelocity", fall.velocityX);
    args.read("fall.yvelocity", fall.velocityY);
    args.read("fall.zvelocity", fall.velocityZ);
    args.read("fall.recover", fall.mayRecover);
    args.read("fall.recovertime", fall.recoverTime);
    readFallEnvShake(args, fall.envShake);
}

void readOutcome(ControllerArgs& args, HitOutcome& outcome) {
    args.read("keepstate", outcome.keepsState);
    args.read("p1stateno", outcome.p1StateNo);
    if (args.read("p2stateno", outcome.p2StateNo)) outcome.p2GetP1State = true;
    args.read("p2getp1state", outcome.p2GetP1State);
    if (!args.read("p1sprpriority", outcome.p1SprPriority)) args.read("sprpriority", outcome.p1SprPriority);
    args.read("p2sprpriority", outcome.p2SprPriority);
    args.read("sparkxy", outcome.sparkOffset);
    args.read("p1facing", outcome.p1Facing);
    args.read("p1getp2facing", outcome.p1GetP2Facing);
    args.read("p2facing", outcome.p2Facing);
    args.read("score", outcome.p1Score, outcome.p2Score);
    args.read("unhittabletime", outcome.p1UnhittableTime, outcome.p2UnhittableTime);
}

/// Gives each parameter that was left out the value that follows from the others.
class Defaults {
public:
    Defaults(ControllerArgs& args, HitDef& hit, bool isForIkemen) : args_(args), hit_(hit), isForIkemen_(isForIkemen) {}

    void fillTimes() const {
        const HitEffect& hit = hit_.onHit;
        HitEffect& guard = hit_.onGuard;
        fill("guard.pausetime", guard.pauseTime, hit.pauseTime);
        fill("guard.pausetime", guard.shakeTime, hit.shakeTime, 1);
        fill("guard.hittime", guard.hitTime, isForIkemen_ ? hit.hitTime : hit.slideTime);
        fill("guard.slidetime", guard.slideTime, guard.hitTime);
        fill("guard.ctrltime", hit_.reaction.guardCtrlTime, guard.slideTime);
        fill("airguard.ctrltime", hit_.reaction.airGuardCtrlTime, hit_.reaction.guardCtrlTime);
        // Nobody can interrupt a throw, or hit the victim of a reversal, while the pause lasts.
        if (args_.has("unhittabletime", 1)) return;
        const int32_t pause = wrappingSum(hit.pauseTime, 1);
        const bool isThrow = hit_.attributes.has(Attributes::anyThrow);
        if (isThrow) hit_.outcome.p1UnhittableTime = pause;
        if (isThrow || hit_.isReversal()) hit_.outcome.p2UnhittableTime = pause;
    }

    void fillVelocities() const {
        constexpr Vector airGuardFactors{1.5F, 0.5F, 1.5F};
        constexpr float cornerPushInMugen = 1.3F;
        HitEffect& hit = hit_.onHit;
        HitEffect& guard = hit_.onGuard;
        for (const Axis axis : allAxes) {
            fill("guard.velocity", guard.groundVelocity[axis], axis == yAxis ? 0 : hit.groundVelocity[axis], axis);
            fill("airguard.velocity", guard.airVelocity[axis], hit.airVelocity[axis] * airGuardFactors[axis], axis);
            fill("down.velocity", hit_.reaction.downVelocity[axis], hit.airVelocity[axis], axis);
        }
        const float push = isForIkemen_ ? hit.groundVelocity.x : guard.groundVelocity.x * cornerPushInMugen;
        fill("ground.cornerpush.veloff", hit.groundCornerPush,
             hit_.attributes.has(bitOf(StateType::airborne)) ? 0 : push);
        fill("air.cornerpush.veloff", hit.airCornerPush, hit.groundCornerPush);
        fill("down.cornerpush.veloff", hit_.reaction.downCornerPush, hit.groundCornerPush);
        fill("guard.cornerpush.veloff", guard.groundCornerPush, hit.groundCornerPush);
        fill("airguard.cornerpush.veloff", guard.airCornerPush, hit.groundCornerPush);
    }

    void fillTypes() const {
        HitReaction& reaction = hit_.reaction;
        fill("hitonce", hit_.hitOnce, hit_.attributes.has(Attributes::anyThrow));
        fill("air.animtype", reaction.airAnimType, reaction.groundAnimType);
        fill("air.type", reaction.airType, reaction.groundType);
        fill("forcestand", reaction.forceStand, hit_.onHit.groundVelocity.y != 0);
        fill("air.fall", reaction.airFall, reaction.groundFall);
        fill("p2clsncheck", hit_.conditions.checkedBoxes, hit_.isReversal() ? ClsnGroup::attack : ClsnGroup::body);
        if (!hit_.fall.animType) hit_.fall.animType = std::max(reaction.airAnimType, AnimType::back);
    }

    void fillCosts(const Tuning::DamageFactors& factors) const {
        HitEffect& hit = hit_.onHit;
        HitEffect& guard = hit_.onGuard;
        const auto times = [](float factor, int32_t amount) {
            return truncateToInt32(factor * static_cast<float>(amount));
        };
        fill("getpower", hit.getPower, times(factors.getPower, hit.damage));
        fill("givepower", hit.givePower, times(factors.givePower, hit.damage));
        fill("getpower", guard.getPower, times(0.5F, hit.getPower), 1);
        fill("givepower", guard.givePower, times(0.5F, hit.givePower), 1);
        fill("dizzypoints", hit.points, times(factors.dizzyPoints, hit.damage));
        fill("guardpoints", guard.points, times(factors.guardPoints, hit.damage));
        fill("redlife", hit.redLife, times(factors.redLife, hit.damage));
        fill("redlife", guard.redLife, times(factors.redLife, guard.damage), 1);
    }

private:
    template <class Value>
    void fill(ParameterId name, Value& place, std::type_identity_t<Value> usual, uint32_t position = 0) const {
        if (!args_.has(name, position)) place = usual;
    }

    ControllerArgs& args_;
    HitDef& hit_;
    bool isForIkemen_;
};

} // namespace

void readFallEnvShake(ControllerArgs& args, EnvShake& shake) {
    args.read("fall.envshake.time", shake.time);
    args.read("fall.envshake.freq", shake.frequency);
    args.read("fall.envshake.ampl", shake.amplitude);
    args.read("fall.envshake.phase", shake.phase);
    args.read("fall.envshake.mul", shake.multiplier);
    args.read("fall.envshake.dir", shake.direction);
}

void modifyHitDef(ControllerArgs& args, HitDef& hit) {
    readConditions(args, hit);
    readEffects(args, hit.onHit, hit.onGuard);
    readReaction(args, hit.reaction);
    readFall(args, hit.fall);
    readOutcome(args, hit.outcome);
    readPartial(args, "mindist", hit.snap.least);
    readPartial(args, "maxdist", hit.snap.most);
    readPartial(args, "snap", hit.snap.least);
    readPartial(args, "snap", hit.snap.most);
    hit.snap.time = args.value("snap", 3).value_or(hit.snap.time).integer();
}

void readHitDef(const Match& match, Entity& self, ControllerArgs& args, HitDef& hit) {
    modifyHitDef(args, hit);
    if (hit.attributes.kinds() == 0) hit.attributes = {};
    hit.isActive = true;
    hit.source = {self.id, static_cast<int32_t>(self.playerIndex), noId, match.codeOwner, match.site};
    const Defaults defaults(args, hit, match.isForIkemen(self));
    defaults.fillTimes();
    defaults.fillVelocities();
    defaults.fillTypes();
    defaults.fillCosts(self.character->tuning.factorsFor(hit.attributes));
}

} // namespace kiln::mtl::engine
