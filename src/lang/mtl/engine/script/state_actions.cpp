#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void changeTo(Match& match, Entity& self, ControllerArgs& args, size_t playerIndex) {
    if (!args.has("value")) return;
    const int32_t number = args.get("value", noState);
    const int32_t control = args.get("ctrl", -1);
    const int32_t animation = args.isCommon("anim") ? -1 : args.get("anim", -1);
    const bool goesOn = args.get("continue", args.has("redirectid"));
    args.finish();
    match.changeState(self, number, playerIndex, control < 0 ? std::nullopt : std::optional(control != 0),
                      animation == -1 ? std::nullopt : std::optional(animation));
    args.leavesState = !goesOn;
}

void changeAnimation(Match& match, Entity& self, ControllerArgs& args, size_t playerIndex) {
    const std::optional<Scalar> element = args.value("elem");
    if (const std::optional<Scalar> value = args.value("value"); value && !args.isCommon("value"))
        match.playAnimation(self, value->integer() < 0 && value->integer() != -2 ? 0 : value->integer(), playerIndex);
    if (!element || !self.anim.playhead.animation()) return;
    self.anim.playhead.jumpTo(element->integer());
    self.anim.element = self.anim.playhead.element();
}

/// If the other team asks for a longer pause in the same tick, that one wins.
void askForPause(const Entity& self, ControllerArgs& args, Pause& pause, int32_t time, int32_t& moveTime) {

    const int32_t commandTime = args.get("endcmdbuftime", 0);
    pause.commandTime = commandTime;
    if (!pause.asked || time > *pause.asked || self.state.owner != self.playerIndex ||
        pause.owner == self.playerIndex) {
        pause.asked = std::max(time, 0);
        pause.owner = self.playerIndex;
        if (commandTime > time) pause.commandTime = 0;
    }
    moveTime = std::max(args.get("movetime", 0), 0);
    if (moveTime > time)
        moveTime = 0;
    else if (pause.time > 0 && moveTime > 0)
        --moveTime;
}

} // namespace

void runChangeState(Match& match, Entity& self, ControllerArgs& args) { changeTo(match, self, args, self.state.owner); }

void runSelfState(Match& match, Entity& self, ControllerArgs& args) { changeTo(match, self, args, self.playerIndex); }

void runChangeAnim(Match& match, Entity& self, ControllerArgs& args) {
    changeAnimation(match, self, args, self.playerIndex);
}

void runChangeAnim2(Match& match, Entity& self, ControllerArgs& args) {
    changeAnimation(match, self, args, self.state.owner);
}

void runCtrlSet(Match&, Entity& self, ControllerArgs& args) {
    if (!args.read("value", self.state.ctrl)) args.read("ctrl", self.state.ctrl);
}

void runStateTypeSet(Match&, Entity& self, ControllerArgs& args) {
    const auto change = [&]<class Type>(Type& type, ParameterId name) {
        if (const Type wanted = args.get(name, Type::unchanged); wanted != Type::unchanged) type = wanted;
    };
    change(self.state.type, args.has("statetype") ? ParameterId("statetype") : ParameterId("value"));
    change(self.state.moveType, "movetype");
    change(self.state.physics, "physics");
}

void runAssertSpecial(Match& match, Entity& self, ControllerArgs& args) {
    const uint32_t asserted = args.get("flag", 0U) | args.get("flag2", 0U) | args.get("flag3", 0U);
    self.specialFlags |= asserted & ~uint32_t{globalFlags};
    match.state.specialFlags |= asserted & globalFlags;
}

void runPause(Match& match, Entity& self, ControllerArgs& args) {
    askForPause(self, args, match.state.pause, args.get("time", 0), self.timing.pauseMoveTime);
}

void runSuperPause(Match& match, Entity& self, ControllerArgs& args) {
    constexpr float defaultP2DefMul = 1.5F;
    const int32_t time = args.get("time", 30);
    const float defence = args.get("p2defmul", 0.0F);
    match.state.superPauseDefence = defence == 0 ? defaultP2DefMul : defence;
    match.addPower(self, args.get("poweradd", 0));
    if (args.get("unhittable", true)) self.defence.unhittableTime = time > 0 ? wrappingSum(time, 1) : time;
    askForPause(self, args, match.state.superPause, time, self.timing.superMoveTime);
    match.announce(Observer::Event::superPause, &self);
}

} // namespace kiln::mtl::engine
