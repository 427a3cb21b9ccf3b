#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {

void runHitFallDamage(Match& match, Entity& self, ControllerArgs&) {
    Fall& fall = self.getHit.fall;
    if (self.isBeingHit() && fall.damage != 0)
        takeDamage(match, self, std::exchange(fall.damage, 0) / self.defence.total, fall.kills);
}

void runHitFallVel(Match&, Entity& self, ControllerArgs&) {
    const Fall& fall = self.getHit.fall;
    Vector& velocity = self.body.velocity;
    if (self.isBeingHit())
        velocity = {fall.velocityX.value_or(velocity.x), fall.velocityY, fall.velocityZ.value_or(velocity.z)};
}

void runHitFallSet(Match&, Entity& self, ControllerArgs& args) {
    if (const int32_t falls = args.get("value", -1); falls >= 0) self.hurt.falls = falls != 0;
    // With a `value`, the speeds count only for an entity that is somebody's target.
    if (args.has("value") && self.hurt.attackers.empty()) return args.skipRest();
    Fall& fall = self.getHit.fall;
    args.read("xvel", fall.velocityX);
    args.read("yvel", fall.velocityY);
    args.read("zvel", fall.velocityZ);
}

void runFallEnvShake(Match&, Entity& self, ControllerArgs&) {
    int32_t& time = self.getHit.fall.envShake.time;
    time = std::min(time, 0);
}

void runGetHitVarSet(Match&, Entity& self, ControllerArgs& args) {
    GetHitVars& getHit = self.getHit;
    Fall& fall = getHit.fall;
    Hurt& hurt = self.hurt;
    const auto readLength = [&](ParameterId name, auto& place) {
        if (const std::optional<float> length = args.length(name)) place = *length;
    };
    const auto readNumberFromOne = [&](ParameterId name, int32_t& index) {
        if (args.read(name, index)) index = wrappingSum(index, -1);
    };
    args.read("airtype", getHit.types.airType);
    args.read("groundtype", getHit.types.groundType);
    args.read("animtype", getHit.types.animType);
    args.read("attr", getHit.attributes.bits);
    args.read("chainid", getHit.hitId);
    args.read("ctrltime", getHit.ctrlTime);
    args.read("hittime", getHit.hitTime);
    args.read("hitshaketime", getHit.hitShakeTime);
    args.read("slidetime", getHit.slideTime);
    args.read("guarded", getHit.isGuarded);
    args.read("stand.friction", getHit.standFriction);
    args.read("crouch.friction", getHit.crouchFriction);
    args.read("down.recover", getHit.downRecover);
    args.read("playerid", getHit.attacker);
    args.read("projid", getHit.projectileId);
    args.read("redlife", getHit.redLife);
    readNumberFromOne("playerno", getHit.attackerPlayer);
    readNumberFromOne("teamside", getHit.attackerTeam);
    readLength("xvel", getHit.velocity.x);
    readLength("yvel", getHit.velocity.y);
    readLength("zvel", getHit.velocity.z);
    readLength("xaccel", getHit.acceleration.x);
    readLength("yaccel", getHit.acceleration.y);
    readLength("zaccel", getHit.acceleration.z);

    args.read("damage", hurt.due.damage);
    args.read("dizzypoints", hurt.due.dizzyPoints);
    args.read("guardpoints", hurt.due.guardPoints);
    args.read("down.recovertime", hurt.lieDownTime);
    args.read("fall", hurt.falls);
    args.read("fallcount", hurt.fallCount);
    args.read("guardcount", hurt.guardCount);
    args.read("hitcount", hurt.hitCount);

    args.read("fall.damage", fall.damage);
    args.read("fall.kill", fall.kills);
    args.read("fall.recover", fall.mayRecover);
    args.read("fall.recovertime", fall.recoverTime);
    readLength("fall.xvel", fall.velocityX);
    readLength("fall.yvel", fall.velocityY);
    readLength("fall.zvel", fall.velocityZ);
    readFallEnvShake(args, fall.envShake);
}

} // namespace kiln::mtl::engine
