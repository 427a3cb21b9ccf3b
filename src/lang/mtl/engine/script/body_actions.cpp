#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::play {
namespace {

/// A bound entity's own move is added to its place beside the leader.
void noteShift(Entity& self, float Vector::*axis, float shift) {
    if (self.bind.leader != noId) self.bind.shift.*axis = shift;
}

void setPosition(const Play& play, Entity& self, Given& given) {
    if (const auto x = given.value("x")) {
        self.position.x = play.match.camera.position.x / self.scale + x->real();
        noteShift(self, &Vector::x, self.position.x);
    }
    if (given.read("y", self.position.y)) noteShift(self, &Vector::y, self.position.y);
}

void addPosition(Entity& self, Given& given) {
    if (const auto x = given.value("x")) {
        self.position.x += self.facing * x->real();
        noteShift(self, &Vector::x, x->real());
    }
    if (const auto y = given.value("y")) {
        self.position.y += y->real();
        noteShift(self, &Vector::y, y->real());
    }
}

void setWidth(Entity& self, Given& given) {
    const bool isSplit = given.has("edge") || given.has("player");
    std::optional<float> front;
    std::optional<float> back;
    given.read(isSplit ? ParameterName("edge") : ParameterName("value"), front, back);
    if (front) self.conduct.edge.front = self.edge.front = *front;
    if (back) self.conduct.edge.back = self.edge.back = *back;
    if (isSplit) {
        front = back = std::nullopt;
        given.read("player", front, back);
    }
    const Extent usual = self.usualWidth();
    if (front) self.conduct.frontWidth = usual.front + *front;
    if (back) self.conduct.backWidth = usual.back + *back;
    if (self.isInHitPause()) self.measure();
}

void bindToKin(Entity& self, Entity* leader, Given& given) {
    const int32_t time = given.get("time", 1);
    if (const int32_t facing = given.get("facing", 0); facing != 0) {
        self.bind.facing = facing < 0 ? -1 : 1;
        self.bind.fixedDirection = 0;
    }
    const Vector offset = given.get("pos", Vector());
    if (!leader) return;
    self.bind.x = offset.x;
    self.bind.y = offset.y;
    self.bindTo(*leader, time);
}

void addLife(const Play& play, Entity& self, Given& given) {
    const bool isAbsolute = given.get("absolute", false);
    const bool kills = given.get("kill", true);
    const int32_t amount = given.get("value", 0);
    play.addLife(self, isAbsolute || amount > 0 ? amount : amount / self.defence, kills);
}

constexpr ActionRow bodyRows[] = {
    action("PosSet", [](Play& play, Entity& self, Given& given) { setPosition(play, self, given); }),
    action("PosAdd", [](Play&, Entity& self, Given& given) { addPosition(self, given); }),
    action("PosFreeze", [](Play&, Entity& self, Given& given) { self.conduct.isFrozen |= given.get("value", true); }),
    action("VelSet",
           [](Play&, Entity& self, Given& given) {
               given.read("x", self.velocity.x);
               given.read("y", self.velocity.y);
           }),
    action("VelAdd",
           [](Play&, Entity& self, Given& given) {
               self.velocity.x += given.get("x", 0.0F);
               self.velocity.y += given.get("y", 0.0F);
           }),
    action("VelMul",
           [](Play&, Entity& self, Given& given) {
               self.velocity.x *= given.get("x", 1.0F);
               self.velocity.y *= given.get("y", 1.0F);
           }),
    action("Gravity", [](Play&, Entity& self, Given&) { self.applyGravity(); }),
    action("Turn", [](Play&, Entity& self, Given&) { self.face(-self.facing); }),
    action("Offset",
           [](Play&, Entity& self, Given& given) {
               if (const auto x = given.value("x")) self.drawOffset.x = x->real() * self.scale;
               if (const auto y = given.value("y")) self.drawOffset.y = y->real() * self.scale;
           }),
    action("Width", [](Play&, Entity& self, Given& given) { setWidth(self, given); }),
    action("PlayerPush", [](Play&, Entity& self, Given& given) { given.read("value", self.conduct.pushes); }),
    action("ScreenBound",
           [](Play&, Entity& self, Given& given) {
               Conduct& conduct = self.conduct;
               conduct.staysOnScreen = given.get("value", false);
               conduct.movesCameraX = conduct.movesCameraY = false;
               given.read("movecamera", conduct.movesCameraX, conduct.movesCameraY);
           }),
    action("BindToParent", [](Play& play, Entity& self, Given& given) { bindToKin(self, play.parentOf(self), given); }),
    action("BindToRoot", [](Play& play, Entity& self,
                            Given& given) { bindToKin(self, self.isHelper() ? &play.rootOf(self) : nullptr, given); }),
    action("LifeAdd", [](Play& play, Entity& self, Given& given) { addLife(play, self, given); }),
    action("LifeSet",
           [](Play& play, Entity& self, Given& given) { play.setLife(self, given.get("value", self.life)); }),
    action("PowerAdd", [](Play& play, Entity& self, Given& given) { play.addPower(self, given.get("value", 0)); }),
    action("PowerSet",
           [](Play& play, Entity& self, Given& given) {
               const int32_t power = play.sideOf(self).power;
               play.addPower(self, int64_t{given.get("value", power)} - power);
           }),
};

} // namespace

std::span<const ActionRow> bodyActions() { return bodyRows; }

} // namespace kiln::mtl::play
