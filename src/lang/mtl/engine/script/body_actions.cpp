#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

/// A bound entity's own move is added to its place beside the leader.
void noteShift(Entity& self, float Vector::*axis, float shift) {
    if (self.bind.leader != noId) self.bind.shift.*axis = shift;
}

void setPosition(const Match& match, Entity& self, ControllerArgs& args) {
    if (const auto x = args.value("x")) {
        self.position.x = match.state.camera.position.x / self.scale + x->real();
        noteShift(self, &Vector::x, self.position.x);
    }
    if (args.read("y", self.position.y)) noteShift(self, &Vector::y, self.position.y);
}

void addPosition(Entity& self, ControllerArgs& args) {
    if (const auto x = args.value("x")) {
        self.position.x += self.facing * x->real();
        noteShift(self, &Vector::x, x->real());
    }
    if (const auto y = args.value("y")) {
        self.position.y += y->real();
        noteShift(self, &Vector::y, y->real());
    }
}

void setWidth(Entity& self, ControllerArgs& args) {
    const bool isSplit = args.has("edge") || args.has("player");
    std::optional<float> front;
    std::optional<float> back;
    args.read(isSplit ? ParameterName("edge") : ParameterName("value"), front, back);
    if (front) self.conduct.edge.front = self.edge.front = *front;
    if (back) self.conduct.edge.back = self.edge.back = *back;
    if (isSplit) {
        front = back = std::nullopt;
        args.read("player", front, back);
    }
    const Extent usual = self.defaultWidth();
    if (front) self.conduct.frontWidth = usual.front + *front;
    if (back) self.conduct.backWidth = usual.back + *back;
    if (self.isInHitPause()) self.measure();
}

void bindToAncestor(Entity& self, Entity* leader, ControllerArgs& args) {
    const int32_t time = args.get("time", 1);
    if (const int32_t facing = args.get("facing", 0); facing != 0) {
        self.bind.facing = facing < 0 ? -1 : 1;
        self.bind.fixedDirection = 0;
    }
    const Vector offset = args.get("pos", Vector());
    if (!leader) return;
    self.bind.x = offset.x;
    self.bind.y = offset.y;
    self.bindTo(*leader, time);
}

void addLife(const Match& match, Entity& self, ControllerArgs& args) {
    const bool isAbsolute = args.get("absolute", false);
    const bool kills = args.get("kill", true);
    const int32_t amount = args.get("value", 0);
    match.addLife(self, isAbsolute || amount > 0 ? amount : amount / self.defence, kills);
}

constexpr ActionRow bodyRows[] = {
    action("PosSet", [](Match& match, Entity& self, ControllerArgs& args) { setPosition(match, self, args); }),
    action("PosAdd", [](Match&, Entity& self, ControllerArgs& args) { addPosition(self, args); }),
    action("PosFreeze",
           [](Match&, Entity& self, ControllerArgs& args) { self.conduct.isFrozen |= args.get("value", true); }),
    action("VelSet",
           [](Match&, Entity& self, ControllerArgs& args) {
               args.read("x", self.velocity.x);
               args.read("y", self.velocity.y);
           }),
    action("VelAdd",
           [](Match&, Entity& self, ControllerArgs& args) {
               self.velocity.x += args.get("x", 0.0F);
               self.velocity.y += args.get("y", 0.0F);
           }),
    action("VelMul",
           [](Match&, Entity& self, ControllerArgs& args) {
               self.velocity.x *= args.get("x", 1.0F);
               self.velocity.y *= args.get("y", 1.0F);
           }),
    action("Gravity", [](Match&, Entity& self, ControllerArgs&) { self.applyGravity(); }),
    action("Turn", [](Match&, Entity& self, ControllerArgs&) { self.face(-self.facing); }),
    action("Offset",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (const auto x = args.value("x")) self.drawOffset.x = x->real() * self.scale;
               if (const auto y = args.value("y")) self.drawOffset.y = y->real() * self.scale;
           }),
    action("Width", [](Match&, Entity& self, ControllerArgs& args) { setWidth(self, args); }),
    action("PlayerPush",
           [](Match&, Entity& self, ControllerArgs& args) { args.read("value", self.conduct.playerPush); }),
    action("ScreenBound",
           [](Match&, Entity& self, ControllerArgs& args) {
               TickFlags& conduct = self.conduct;
               conduct.screenBound = args.get("value", false);
               conduct.moveCameraX = conduct.moveCameraY = false;
               args.read("movecamera", conduct.moveCameraX, conduct.moveCameraY);
           }),
    action("BindToParent",
           [](Match& match, Entity& self, ControllerArgs& args) { bindToAncestor(self, match.parentOf(self), args); }),
    action("BindToRoot",
           [](Match& match, Entity& self, ControllerArgs& args) {
               bindToAncestor(self, self.isHelper() ? &match.rootOf(self) : nullptr, args);
           }),
    action("LifeAdd", [](Match& match, Entity& self, ControllerArgs& args) { addLife(match, self, args); }),
    action("LifeSet",
           [](Match& match, Entity& self, ControllerArgs& args) { match.setLife(self, args.get("value", self.life)); }),
    action("PowerAdd",
           [](Match& match, Entity& self, ControllerArgs& args) { match.addPower(self, args.get("value", 0)); }),
    action("PowerSet",
           [](Match& match, Entity& self, ControllerArgs& args) {
               const int32_t power = match.playerOf(self).power;
               match.addPower(self, int64_t{args.get("value", power)} - power);
           }),
};

} // namespace

std::span<const ActionRow> bodyActions() { return bodyRows; }

} // namespace kiln::mtl::engine
