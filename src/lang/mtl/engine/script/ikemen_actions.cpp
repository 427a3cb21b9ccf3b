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
    GetHitVars& injury = self.injury;
    args.read("chainid", injury.hitId);
    args.read("ctrltime", injury.ctrlTime);
    args.read("hittime", injury.time);
    args.read("hitshaketime", injury.shakeTime);
    args.read("slidetime", injury.slideTime);
    args.read("guarded", injury.isGuarded);
    args.read("xvel", injury.velocity.x);
    args.read("yvel", injury.velocity.y);
    args.read("yaccel", injury.gravity);
    args.read("fall", injury.falls);
    args.read("fallcount", injury.fallCount);
    args.read("fall.damage", injury.fall.damage);
    args.read("fall.kill", injury.fall.kills);
    args.read("fall.recover", injury.fall.mayRecover);
    args.read("fall.recovertime", injury.fall.recoverTime);
    args.read("fall.xvel", injury.fall.velocityX);
    args.read("fall.yvel", injury.fall.velocityY);
    if (!args.read("down.recovertime", self.lyingTime)) args.read("recovertime", self.lyingTime);
}

void addTarget(Match& match, Entity& self, ControllerArgs& args) {
    Entity* target = match.state.find(args.get("playerid", noId));
    if (!target || self.hasTarget(target->id)) return;
    self.targets.push_back(target->id);
    if (!target->jugglePointsOf(self.id))
        target->attackers.emplace_back(self.id, self.character->constants.count("data.airjuggle"));
}

Flow skip(Match& match, ControllerArgs& args) {
    match.observer.skipped(args.controllerName());
    return Flow::goOn;
}

constexpr ActionRow ikemenRows[] = {
    action("AssertCommand",
           [](Match& match, Entity& self, ControllerArgs& args) {
               if (self.side == match.codeOwner)
                   self.matchers[self.side].enter(args.get("name", size_t{0}), std::max(args.get("buffer.time", 1), 1));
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
                        ControllerArgs& args) { args.read("value", self.conduct.moreAbove, self.conduct.moreBelow); }),
    action("ModifyHitDef",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (self.hit.attacks()) modifyHitDef(args, self.hit);
           }),
    action("ModifyReversalDef",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (self.hit.isReversal()) modifyHitDef(args, self.hit);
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
