#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::play {
namespace {

Flow changeTo(Play& play, Given& given, size_t side) {
    if (!given.has("value")) return Flow::goOn;
    const int32_t number = given.get("value", noState);
    const int32_t control = given.get("ctrl", -1);
    const int32_t animation = given.isCommon("anim") ? -1 : given.get("anim", -1);
    const bool goesOn = given.get("continue", given.has("redirectid"));
    given.finish();
    play.changeState(*given.doer, number, side, control < 0 ? std::nullopt : std::optional(control != 0),
                     animation == -1 ? std::nullopt : std::optional(animation));
    return goesOn ? Flow::goOn : Flow::leaveState;
}

void changeAnimation(Play& play, Given& given, size_t side) {
    Entity& self = *given.doer;
    const std::optional<Scalar> element = given.value("elem");
    if (const std::optional<Scalar> value = given.value("value"); value && !given.isCommon("value"))
        play.playAnimation(self, value->integer() < 0 && value->integer() != -2 ? 0 : value->integer(), side);
    if (!element || !self.playhead.animation()) return;
    self.playhead.jumpTo(element->integer());
    self.element = self.playhead.element();
}

/// A longer one that is asked for in the same tick by the other side wins.
void askForPause(Given& given, Pause& pause, int32_t time, int32_t& moveTime) {
    const Entity& self = *given.doer;
    const int32_t commandTime = given.get("endcmdbuftime", 0);
    pause.commandTime = commandTime;
    if (!pause.asked || time > *pause.asked || self.stateSide != self.side || pause.owner == self.side) {
        pause.asked = std::max(time, 0);
        pause.owner = self.side;
        if (commandTime > time) pause.commandTime = 0;
    }
    moveTime = std::max(given.get("movetime", 0), 0);
    if (moveTime > time)
        moveTime = 0;
    else if (pause.time > 0 && moveTime > 0)
        --moveTime;
}

void superPause(Play& play, Entity& self, Given& given) {
    constexpr float usualDefence = 1.5F;
    const int32_t time = given.get("time", 30);
    const float defence = given.get("p2defmul", 0.0F);
    play.match.superPauseDefence = defence == 0 ? usualDefence : defence;
    play.addPower(self, given.get("poweradd", 0));
    if (given.get("unhittable", true)) self.unhittableTime = time > 0 ? wrappingSum(time, 1) : time;
    askForPause(given, play.match.superPause, time, self.superMoveTime);
    play.host.remark(&self, "superpause", "starts a super pause");
}

void setStateType(Entity& self, Given& given) {
    const auto change = [&]<class Type>(Type& type, ParameterName name) {
        if (const Type wanted = given.get(name, Type::unchanged); wanted != Type::unchanged) type = wanted;
    };
    change(self.stance, given.has("statetype") ? ParameterName("statetype") : ParameterName("value"));
    change(self.moveType, "movetype");
    change(self.physics, "physics");
}

constexpr ActionRow stateRows[] = {
    {"ChangeState", [](Play& play, Given& given) { return changeTo(play, given, given.doer->stateSide); }},
    {"SelfState", [](Play& play, Given& given) { return changeTo(play, given, given.doer->side); }},
    action("ChangeAnim", [](Play& play, Entity& self, Given& given) { changeAnimation(play, given, self.side); }),
    action("ChangeAnim2", [](Play& play, Entity& self, Given& given) { changeAnimation(play, given, self.stateSide); }),
    action("CtrlSet",
           [](Play&, Entity& self, Given& given) {
               if (!given.read("value", self.hasControl)) given.read("ctrl", self.hasControl);
           }),
    action("StateTypeSet", [](Play&, Entity& self, Given& given) { setStateType(self, given); }),
    action("AssertSpecial",
           [](Play& play, Entity& self, Given& given) {
               const uint32_t asserted = given.get("flag", 0U) | given.get("flag2", 0U) | given.get("flag3", 0U);
               self.assertions |= asserted & ~uint32_t{ofMatch};
               play.match.assertions |= asserted & ofMatch;
           }),
    action("Pause",
           [](Play& play, Entity& self, Given& given) {
               askForPause(given, play.match.pause, given.get("time", 0), self.pauseMoveTime);
           }),
    action("SuperPause", [](Play& play, Entity& self, Given& given) { superPause(play, self, given); }),
};

} // namespace

std::span<const ActionRow> stateActions() { return stateRows; }

} // namespace kiln::mtl::play
