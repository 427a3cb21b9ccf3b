#include "lang/mtl/engine/script/actions.h"

// The controllers that only Ikemen has.
namespace kiln::mtl::engine {
namespace {

/// The controller's name tells whose map it is, and whether it adds.
Flow setMap(Match& match, ControllerArgs& args) {
    const std::string_view name = args.controllerName();
    Entity* holder = name.starts_with("Map")      ? nullptr
                     : name.starts_with("Parent") ? match.parentOf(*args.subject)
                                                  : &match.rootOf(*args.subject);
    if (!holder) holder = args.subject;
    const int32_t number = args.get("map", -1);
    if (const std::optional<Scalar> value = args.value("value"); value && number >= 0)
        match.storeInMap(*holder, number, value->real() + (name.ends_with("Add") ? holder->map(number) : 0));
    return Flow::goOn;
}

constexpr ActionRow mapRows[] = {{"MapSet", setMap},       {"MapAdd", setMap},     {"ParentMapSet", setMap},
                                 {"ParentMapAdd", setMap}, {"RootMapSet", setMap}, {"RootMapAdd", setMap},
                                 {"TeamMapSet", setMap},   {"TeamMapAdd", setMap}};

/// Between 0 and a constant of the character's.
Flow setPoints(Match&, ControllerArgs& args) {
    Entity& self = *args.subject;
    const bool isDizzy = args.controllerName().starts_with("Dizzy");
    int32_t& points = isDizzy ? self.meters.dizzyPoints : self.meters.guardPoints;
    const int64_t most = self.character->constants.count(isDizzy ? constant::Name("data.dizzypoints")
                                                                 : constant::Name("data.guardpoints"));
    const int64_t base = args.controllerName().ends_with("Add") ? points : 0;
    points = static_cast<int32_t>(std::max<int64_t>(std::min(base + args.get("value", 0), most), 0));
    return Flow::goOn;
}

void setGetHitVars(Entity& self, ControllerArgs& args) {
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

void addTarget(Match& match, Entity& self, ControllerArgs& args) {
    Entity* target = match.state.find(args.get("playerid", noId));
    if (!target || self.hasTarget(target->id)) return;
    self.attack.targets.push_back(target->id);
    if (!target->jugglePointsOf(self.id))
        target->hurt.attackers.push_back({self.id, self.character->constants.count("data.airjuggle")});
}

Flow skip(Match& match, ControllerArgs& args) {
    match.observer.skipped(match, args.controller());
    return Flow::goOn;
}

constexpr ActionRow ikemenRows[] = {
    action("AssertCommand",
           [](Match& match, Entity& self, ControllerArgs& args) {
               if (self.playerIndex == match.codeOwner)
                   self.input.matchers[self.playerIndex].enter(args.get("name", size_t{0}),
                                                               std::max(args.get("buffer.time", 1), 1));
           }),
    {"DizzyPointsSet", setPoints},
    {"DizzyPointsAdd", setPoints},
    {"GuardPointsSet", setPoints},
    {"GuardPointsAdd", setPoints},
    action("DizzySet", [](Match&, Entity& self, ControllerArgs& args) { args.read("value", self.meters.isDizzy); }),
    action("GuardBreakSet",
           [](Match&, Entity& self, ControllerArgs& args) { args.read("value", self.meters.isGuardBroken); }),
    action("ScoreAdd", [](Match& match, Entity& self,
                          ControllerArgs& args) { match.rootOf(self).meters.score += args.get("value", 0.0F); }),
    action("GetHitVarSet", [](Match&, Entity& self, ControllerArgs& args) { setGetHitVars(self, args); }),
    action("Height", [](Match&, Entity& self,
                        ControllerArgs& args) { args.read("value", self.flags.moreAbove, self.flags.moreBelow); }),
    action("ModifyHitDef",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (self.attack.hitDef.attacks()) modifyHitDef(args, self.attack.hitDef);
           }),
    action("ModifyReversalDef",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (self.attack.hitDef.isReversal()) modifyHitDef(args, self.attack.hitDef);
           }),
    action("TargetAdd", [](Match& match, Entity& self, ControllerArgs& args) { addTarget(match, self, args); }),
    {"AssertInput", skip},
    {"Camera", skip},
    {"GroundLevelOffset", skip},
    {"HitScaleSet", skip},
    {"LoadFile", skip},
    {"LoadState", skip},
    {"MatchRestart", skip},
    {"ModifyPlayer", skip},
    {"ModifyProjectile", skip},
    {"ModifyStageVar", skip},
    {"ShiftInput", skip},
    {"TagIn", skip},
    {"TagOut", skip},
    {"TargetDizzyPointsAdd", skip},
    {"TargetGuardPointsAdd", skip},
    {"TransformClsn", skip},
};

} // namespace

std::span<const ActionRow> mapActions() { return mapRows; }
std::span<const ActionRow> ikemenActions() { return ikemenRows; }

} // namespace kiln::mtl::engine
