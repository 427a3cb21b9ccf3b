#include "lang/mtl/engine/script/actions.h"

// The controllers that only Ikemen has.
namespace kiln::mtl::play {
namespace {

/// The controller's name tells whose map it is, and whether it adds.
Flow setMap(Play& play, Given& given) {
    const std::string_view name = given.controllerName();
    Entity* holder = name.starts_with("Map")      ? nullptr
                     : name.starts_with("Parent") ? play.parentOf(*given.doer)
                                                  : &play.rootOf(*given.doer);
    if (!holder) holder = given.doer;
    const int32_t number = given.get("map", -1);
    if (const std::optional<Scalar> value = given.value("value"); value && number >= 0)
        play.storeInMap(*holder, number, value->real() + (name.ends_with("Add") ? holder->map(number) : 0));
    return Flow::goOn;
}

constexpr ActionRow mapRows[] = {{"MapSet", setMap},       {"MapAdd", setMap},     {"ParentMapSet", setMap},
                                 {"ParentMapAdd", setMap}, {"RootMapSet", setMap}, {"RootMapAdd", setMap},
                                 {"TeamMapSet", setMap},   {"TeamMapAdd", setMap}};

/// Between 0 and a constant of the character's.
Flow setPoints(Play&, Given& given) {
    Entity& self = *given.doer;
    const bool isDizzy = given.controllerName().starts_with("Dizzy");
    int32_t& points = isDizzy ? self.meters.dizzyPoints : self.meters.guardPoints;
    const int64_t most = self.character->constants.count(isDizzy ? constant::Name("data.dizzypoints")
                                                                 : constant::Name("data.guardpoints"));
    const int64_t base = given.controllerName().ends_with("Add") ? points : 0;
    points = static_cast<int32_t>(std::max<int64_t>(std::min(base + given.get("value", 0), most), 0));
    return Flow::goOn;
}

void setInjury(Entity& self, Given& given) {
    Injury& injury = self.injury;
    given.read("chainid", injury.hitId);
    given.read("ctrltime", injury.controlTime);
    given.read("hittime", injury.time);
    given.read("hitshaketime", injury.shakeTime);
    given.read("slidetime", injury.slideTime);
    given.read("guarded", injury.isGuarded);
    given.read("xvel", injury.velocity.x);
    given.read("yvel", injury.velocity.y);
    given.read("yaccel", injury.gravity);
    given.read("fall", injury.falls);
    given.read("fallcount", injury.fallCount);
    given.read("fall.damage", injury.fall.damage);
    given.read("fall.kill", injury.fall.kills);
    given.read("fall.recover", injury.fall.mayRecover);
    given.read("fall.recovertime", injury.fall.recoverTime);
    given.read("fall.xvel", injury.fall.velocityX);
    given.read("fall.yvel", injury.fall.velocityY);
    if (!given.read("down.recovertime", self.lyingTime)) given.read("recovertime", self.lyingTime);
}

void addTarget(Play& play, Entity& self, Given& given) {
    Entity* target = play.match.find(given.get("playerid", noId));
    if (!target || self.hasTarget(target->id)) return;
    self.targets.push_back(target->id);
    if (!target->jugglePointsOf(self.id))
        target->attackers.emplace_back(self.id, self.character->constants.count("data.airjuggle"));
}

Flow skip(Play& play, Given& given) {
    play.host.skipped(given.controllerName());
    return Flow::goOn;
}

constexpr ActionRow ikemenRows[] = {
    action("AssertCommand",
           [](Play& play, Entity& self, Given& given) {
               if (self.side == play.codeSide)
                   self.matchers[self.side].enter(given.get("name", size_t{0}),
                                                  std::max(given.get("buffer.time", 1), 1));
           }),
    {"DizzyPointsSet", setPoints},
    {"DizzyPointsAdd", setPoints},
    {"GuardPointsSet", setPoints},
    {"GuardPointsAdd", setPoints},
    action("DizzySet", [](Play&, Entity& self, Given& given) { given.read("value", self.meters.isDizzy); }),
    action("GuardBreakSet", [](Play&, Entity& self, Given& given) { given.read("value", self.meters.isGuardBroken); }),
    action("ScoreAdd",
           [](Play& play, Entity& self, Given& given) { play.rootOf(self).meters.score += given.get("value", 0.0F); }),
    action("GetHitVarSet", [](Play&, Entity& self, Given& given) { setInjury(self, given); }),
    action("Height", [](Play&, Entity& self,
                        Given& given) { given.read("value", self.conduct.moreAbove, self.conduct.moreBelow); }),
    action("ModifyHitDef",
           [](Play&, Entity& self, Given& given) {
               if (self.hit.attacks()) modifyHitDefinition(given, self.hit);
           }),
    action("ModifyReversalDef",
           [](Play&, Entity& self, Given& given) {
               if (self.hit.isReversal()) modifyHitDefinition(given, self.hit);
           }),
    action("TargetAdd", [](Play& play, Entity& self, Given& given) { addTarget(play, self, given); }),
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

} // namespace kiln::mtl::play
