#include "lang/mtl/engine/script/actions.h"

// The controllers that only Ikemen has.
namespace kiln::mtl::engine {
namespace {

/// A root's parent is itself here.
void setMap(Match& match, Entity& self, ControllerArgs& args) {
    const ControllerSpec& spec = *args.controller().spec;
    Entity* holder = spec.has(ActsOnParent) ? match.parentOf(self) : nullptr;
    if (!holder) holder = spec.has(ActsOnRoot) ? &match.rootOf(self) : &self;
    const int32_t number = args.get("map", -1);
    if (const std::optional<Scalar> value = args.value("value"); value && number >= 0)
        match.storeInMap(*holder, number, value->real() + (spec.has(Adds) ? holder->map(number) : 0));
}

/// Sets a meter to `base` and the controller's value, within 0 and its constant.
void setPoints(const Entity& self, ControllerArgs& args, int32_t& points, int64_t base, constant::Name most) {
    points = static_cast<int32_t>(
        std::max<int64_t>(std::min<int64_t>(base + args.get("value", 0), self.character->constants.count(most)), 0));
}

} // namespace

void runAssertCommand(Match& match, Entity& self, ControllerArgs& args) {
    if (self.playerIndex == match.codeOwner)
        self.input.matchers[self.playerIndex].enter(args.get("name", size_t{0}),
                                                    std::max(args.get("buffer.time", 1), 1));
}

void runMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runParentMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runParentMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runRootMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runRootMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runTeamMapSet(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runTeamMapAdd(Match& match, Entity& self, ControllerArgs& args) { setMap(match, self, args); }

void runDizzyPointsSet(Match&, Entity& self, ControllerArgs& args) {
    setPoints(self, args, self.meters.dizzyPoints, 0, "data.dizzypoints");
}

void runDizzyPointsAdd(Match&, Entity& self, ControllerArgs& args) {
    setPoints(self, args, self.meters.dizzyPoints, self.meters.dizzyPoints, "data.dizzypoints");
}

void runGuardPointsSet(Match&, Entity& self, ControllerArgs& args) {
    setPoints(self, args, self.meters.guardPoints, 0, "data.guardpoints");
}

void runGuardPointsAdd(Match&, Entity& self, ControllerArgs& args) {
    setPoints(self, args, self.meters.guardPoints, self.meters.guardPoints, "data.guardpoints");
}

void runDizzySet(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.meters.isDizzy); }

void runGuardBreakSet(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.meters.isGuardBroken); }

void runScoreAdd(Match& match, Entity& self, ControllerArgs& args) {
    match.rootOf(self).meters.score += args.get("value", 0.0F);
}

void runGetHitVarSet(Match&, Entity& self, ControllerArgs& args) {
    GetHitVars& getHit = self.getHit;
    args.read("chainid", getHit.hitId);
    args.read("ctrltime", getHit.ctrlTime);
    args.read("hittime", getHit.hitTime);
    args.read("hitshaketime", getHit.hitShakeTime);
    args.read("slidetime", getHit.slideTime);
    args.read("guarded", getHit.isGuarded);
    args.read("xvel", getHit.velocity.x);
    args.read("yvel", getHit.velocity.y);
    args.read("yaccel", getHit.yAccel);
    args.read("fall", getHit.falls);
    args.read("fallcount", getHit.fallCount);
    args.read("fall.damage", getHit.fall.damage);
    args.read("fall.kill", getHit.fall.kills);
    args.read("fall.recover", getHit.fall.mayRecover);
    args.read("fall.recovertime", getHit.fall.recoverTime);
    args.read("fall.xvel", getHit.fall.velocityX);
    args.read("fall.yvel", getHit.fall.velocityY);
    if (!args.read("down.recovertime", self.hurt.lieDownTime)) args.read("recovertime", self.hurt.lieDownTime);
}

void runHeight(Match&, Entity& self, ControllerArgs& args) {
    args.read("value", self.flags.moreAbove, self.flags.moreBelow);
}

void runModifyHitDef(Match&, Entity& self, ControllerArgs& args) {
    if (self.attack.hitDef.attacks()) modifyHitDef(args, self.attack.hitDef);
}

void runModifyReversalDef(Match&, Entity& self, ControllerArgs& args) {
    if (self.attack.hitDef.isReversal()) modifyHitDef(args, self.attack.hitDef);
}

void runTargetAdd(Match& match, Entity& self, ControllerArgs& args) {
    Entity* target = match.state.find(args.get("playerid", noId));
    if (!target || self.hasTarget(target->id)) return;
    self.attack.targets.push_back(target->id);
    if (!target->jugglePointsOf(self.id))
        target->hurt.attackers.push_back({self.id, self.character->constants.count("data.airjuggle")});
}

} // namespace kiln::mtl::engine
