#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

/// A bound entity's own move is added to its place beside the leader.
void noteShift(Entity& self, float Vector::*axis, float shift) {
    if (self.body.bind.leader != noId) self.body.bind.shift.*axis = shift;
}

void bindToAncestor(Entity& self, Entity* leader, ControllerArgs& args) {
    const int32_t time = args.get("time", 1);
    if (const int32_t facing = args.get("facing", 0); facing != 0) {
        self.body.bind.facing = facing < 0 ? -1 : 1;
        self.body.bind.fixedDirection = 0;
    }
    const Vector offset = args.get("pos", Vector());
    if (!leader) return;
    self.body.bind.x = offset.x;
    self.body.bind.y = offset.y;
    self.bindTo(*leader, time);
}

void addLife(const Match& match, Entity& self, ControllerArgs& args) {
    const bool isAbsolute = args.get("absolute", false);
    const bool kills = args.get("kill", true);
    const int32_t amount = args.get("value", 0);
    match.addLife(self, isAbsolute || amount > 0 ? amount : amount / self.defence.total, kills);
}

} // namespace

void runPosSet(Match& match, Entity& self, ControllerArgs& args) {
    if (const auto x = args.value("x")) {
        self.body.position.x = match.state.camera.position.x / self.body.scale + x->real();
        noteShift(self, &Vector::x, self.body.position.x);
    }
    if (args.read("y", self.body.position.y)) noteShift(self, &Vector::y, self.body.position.y);
}

void runPosAdd(Match&, Entity& self, ControllerArgs& args) {
    if (const auto x = args.value("x")) {
        self.body.position.x += self.body.facing * x->real();
        noteShift(self, &Vector::x, x->real());
    }
    if (const auto y = args.value("y")) {
        self.body.position.y += y->real();
        noteShift(self, &Vector::y, y->real());
    }
}

void runPosFreeze(Match&, Entity& self, ControllerArgs& args) { self.flags.posFreeze |= args.get("value", true); }

void runVelSet(Match&, Entity& self, ControllerArgs& args) {
    args.read("x", self.body.velocity.x);
    args.read("y", self.body.velocity.y);
}

void runVelAdd(Match&, Entity& self, ControllerArgs& args) {
    self.body.velocity.x += args.get("x", 0.0F);
    self.body.velocity.y += args.get("y", 0.0F);
}

void runVelMul(Match&, Entity& self, ControllerArgs& args) {
    self.body.velocity.x *= args.get("x", 1.0F);
    self.body.velocity.y *= args.get("y", 1.0F);
}

void runGravity(Match&, Entity& self, ControllerArgs&) { self.applyGravity(); }

void runTurn(Match&, Entity& self, ControllerArgs&) { self.face(-self.body.facing); }

void runOffset(Match&, Entity& self, ControllerArgs& args) {
    if (const auto x = args.value("x")) self.body.drawOffset.x = x->real() * self.body.scale;
    if (const auto y = args.value("y")) self.body.drawOffset.y = y->real() * self.body.scale;
}

void runWidth(Match&, Entity& self, ControllerArgs& args) {
    const bool isSplit = args.has("edge") || args.has("player");
    std::optional<float> front;
    std::optional<float> back;
    args.read(isSplit ? ParameterId("edge") : ParameterId("value"), front, back);
    if (front) self.flags.edge.front = self.body.edge.front = *front;
    if (back) self.flags.edge.back = self.body.edge.back = *back;
    if (isSplit) {
        front = back = std::nullopt;
        args.read("player", front, back);
    }
    const Extent usual = self.defaultWidth();
    if (front) self.flags.frontWidth = usual.front + *front;
    if (back) self.flags.backWidth = usual.back + *back;
    if (self.isInHitPause()) self.updateSizeBox();
}

void runPlayerPush(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.flags.playerPush); }

void runScreenBound(Match&, Entity& self, ControllerArgs& args) {
    TickFlags& flags = self.flags;
    flags.screenBound = args.get("value", false);
    flags.moveCameraX = flags.moveCameraY = false;
    args.read("movecamera", flags.moveCameraX, flags.moveCameraY);
}

void runBindToParent(Match& match, Entity& self, ControllerArgs& args) {
    bindToAncestor(self, match.parentOf(self), args);
}

void runBindToRoot(Match& match, Entity& self, ControllerArgs& args) {
    bindToAncestor(self, self.isHelper() ? &match.rootOf(self) : nullptr, args);
}

void runLifeAdd(Match& match, Entity& self, ControllerArgs& args) { addLife(match, self, args); }

void runLifeSet(Match& match, Entity& self, ControllerArgs& args) {
    match.setLife(self, args.get("value", self.health.life));
}

void runPowerAdd(Match& match, Entity& self, ControllerArgs& args) { match.addPower(self, args.get("value", 0)); }

void runPowerSet(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t power = match.teamOf(self).power;
    match.addPower(self, int64_t{args.get("value", power)} - power);
}

} // namespace kiln::mtl::engine
