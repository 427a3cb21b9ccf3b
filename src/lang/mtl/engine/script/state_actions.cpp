#include "lang/mtl/engine/mechanics/explods.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/engine/script/interpreter.h"

namespace kiln::mtl::engine {
namespace {

void changeState(Match& match, Entity& self, ControllerArgs& args, size_t owner) {
    const int32_t number = args.get("value", noState);
    const int32_t control = args.get("ctrl", -1);
    const AnimId anim = args.get("anim", AnimId{-1});
    const bool continues = args.get("continue", &self != match.self);
    args.finish();
    match.changeState(self, number, owner, control < 0 ? std::nullopt : std::optional(control != 0), anim);
    args.leavesState = !continues;
    if (continues && &self == match.self) runChangedStatesAndReturn(match, self);
}

/// Returns the player that `readplayerid` names, if the controller has it and there is one.
std::optional<size_t> playerToRead(const Match& match, ControllerArgs& args) {
    const Entity* other = match.state.find(args.get("readplayerid", noId));
    return other ? std::optional(other->playerIndex) : std::nullopt;
}

void changeAnim(Match& match, Entity& self, ControllerArgs& args, size_t owner) {
    const std::optional<size_t> read = playerToRead(match, args);
    if (args.has("readplayerid") && !read) return args.skipRest();
    const int32_t element = args.get("elem", 0);
    const int32_t elementTime = args.get("elemtime", 0);
    match.playAnimation(self, args.get("value", AnimId()), read.value_or(owner));
    if (!args.has("elem") && !args.has("elemtime")) return;
    self.anim.playhead.jumpTo(element, elementTime);
    self.anim.element = self.anim.playhead.element();
}

/// If another player asks for a longer pause in the same tick, that one wins.
void startPause(const Entity& self, ControllerArgs& args, Pause& pause, int32_t time, int32_t& moveTime) {
    pause.commandTime = args.get("endcmdbuftime", 0);
    if (time >= 0 &&
        (!pause.asked || time > *pause.asked || pause.owner == self.playerIndex || self.isInCustomState())) {
        pause.asked = time;
        pause.owner = self.playerIndex;
        if (pause.commandTime < 0 || pause.commandTime > time) pause.commandTime = 0;
    }
    moveTime = std::max(args.get("movetime", 0), 0);
    if (moveTime > time)
        moveTime = 0;
    else if (pause.time > 0 && moveTime > 0)
        --moveTime;
}

void destroy(Match& match, Entity& helper, bool withChildren, bool withExplods) {
    if (!helper.isHelper() || helper.asserts("NoDestroySelf")) return;
    helper.lifetime.isDestroyed = true;
    Player& player = match.playerOf(helper);
    if (withExplods) std::erase_if(player.explods, [&](const Explod& each) { return each.matches(helper, noId); });
    for (Entity& child : player.entities)
        if (withChildren && child.role.parentId == helper.id && !child.lifetime.isDestroyed)
            destroy(match, child, withChildren, withExplods);
}

} // namespace

void runChangeState(Match& match, Entity& self, ControllerArgs& args) {
    changeState(match, self, args, self.state.owner);
}

void runSelfState(Match& match, Entity& self, ControllerArgs& args) {
    changeState(match, self, args, playerToRead(match, args).value_or(self.playerIndex));
}

void runChangeAnim(Match& match, Entity& self, ControllerArgs& args) {
    const int64_t named = int64_t{args.get("animplayerno", 0)} - 1;
    const Entity* owner = match.state.rootAt(named);
    changeAnim(match, self, args, (owner ? *owner : self).playerIndex);
    if (const Entity* artist = match.state.rootAt(int64_t{args.get("spriteplayerno", 0)} - 1))
        self.anim.spriteOwner = static_cast<int32_t>(artist->playerIndex);
}

void runChangeAnim2(Match& match, Entity& self, ControllerArgs& args) {
    changeAnim(match, self, args, self.state.owner);
}

void runCtrlSet(Match&, Entity& self, ControllerArgs& args) {
    if (!args.read("value", self.state.ctrl)) args.read("ctrl", self.state.ctrl);
}

void runStateTypeSet(Match&, Entity& self, ControllerArgs& args) {
    const StateType type = args.get("statetype", args.get("value", StateType::unchanged));
    if (type != StateType::unchanged) self.state.changeType(type);
    if (const MoveType next = args.get("movetype", MoveType::unchanged); next != MoveType::unchanged)
        self.state.changeMoveType(next);
    if (const Physics next = args.get("physics", Physics::unchanged); next != Physics::unchanged)
        self.state.physics = next;
}

void runAssertSpecial(Match& match, Entity& self, ControllerArgs& args) {
    const bool isOn = args.get("enabled", true);
    for (const ParameterId name : flagParameters) {
        const std::optional<Scalar> code = args.value(name);
        if (!code || code->integer() < 0) continue;
        SpecialFlag flag(static_cast<size_t>(code->integer()));
        // In MUGEN, NoKO protects everybody.
        if (flag == "NoKO" && !match.isForIkemen(*match.self)) flag = "GlobalNoKO";
        (contains(globalFlags, flag) ? match.state.specialFlags : self.specialFlags).set(flag, isOn);
    }
}

void runPause(Match& match, Entity& self, ControllerArgs& args) {
    startPause(self, args, match.state.pause, args.get("time", 0), self.timing.pauseMoveTime);
}

void runSuperPause(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t time = args.get("time", 30);
    const AnimId flash = args.get("anim", AnimId{100, fightFx});
    const Vector offset = args.get("pos", Vector());
    const float given = args.get("p2defmul", 0.0F);
    addPower(match, self, args.get("poweradd", 0));
    if (flash.number >= 0) addEngineEffect(match, *match.self, *match.self, flash, offset, true);
    startPause(self, args, match.state.superPause, time, self.timing.superMoveTime);
    if (args.get("unhittable", true)) self.defence.unhittableTime = wrappingSum(time, time > 0 ? 1 : 0);
    match.eachEntity([&](Entity& other) {
        if (other.team != self.team)
            other.defence.pendingSuperMultiplier *= given > 0 ? given : self.character->tuning.superPauseDefence;
    });
    args.finish();
    match.announce(Observer::Event::superPause, &self);
}

void runDestroySelf(Match& match, Entity& self, ControllerArgs& args) {
    const bool withChildren = args.get("recursive", false);
    const bool withExplods = args.get("removeexplods", false);
    args.finish();
    destroy(match, self, withChildren, withExplods);
    args.leavesState = self.lifetime.isDestroyed && &self == match.self;
}

void runRoundTimeSet(Match& match, Entity&, ControllerArgs& args) {
    if (match.setup.roundTime >= 0)
        match.state.round.timer = std::clamp(args.get("value", 0), 0, match.setup.roundTime);
}

void runRoundTimeAdd(Match& match, Entity&, ControllerArgs& args) {
    int32_t& timer = match.state.round.timer;
    if (match.setup.roundTime >= 0)
        timer = std::clamp(wrappingSum(timer, args.get("value", 0)), 0, match.setup.roundTime);
}

} // namespace kiln::mtl::engine
