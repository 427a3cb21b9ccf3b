#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void defineHit(Match& match, Entity& self, ControllerArgs& args) {
    self.hit = {};
    self.hit = readHitDef(match, args, self.scale);
    // Before MUGEN 1.0, a throw could not follow a contact at once.
    const bool hasJustTouched = self.contact != Contact::reversed && self.contactTime == 1;
    if (!self.character->isModern && hasJustTouched && self.hit.attributes.has(Attributes::anyThrow) &&
        self.hit.onHit.pauseTime > 0)
        self.hit.attributes = {};
    else
        self.met.clear();
}

void defineReversal(Match& match, Entity& self, ControllerArgs& args) {
    self.hit = readHitDef(match, args, self.scale);
    args.read("reversal.attr", self.hit.reversalAttributes.bits);
    self.met.clear();
}

void setHitBy(Entity& self, ControllerArgs& args, bool forbids) {
    const int32_t time = args.get("time", 1);
    uint32_t bits = 0;
    const auto set = [&](size_t slot) { self.vulnerabilities[slot] = {{forbids ? ~bits : bits}, time}; };
    if (args.read("value", bits)) return set(0);
    if (args.read("value2", bits)) return set(1);
    if (const int32_t slot = args.get("slot", -1); slot >= 0 && args.read("attr", bits))
        set(slot < std::ssize(self.vulnerabilities) ? static_cast<size_t>(slot) : 0);
}

void overrideHits(Entity& self, ControllerArgs& args) {
    HitOverride made{
        {args.get("attr", 0U)}, args.get("time", 1), args.get("stateno", noState), args.get("forceair", false)};
    if (made.time == 0 || made.time < -1) made.time = 1;
    if (made.state < 0) made.time = 0;
    const int32_t slot = args.get("slot", 0);
    self.overrides[slot > 0 && slot < std::ssize(self.overrides) ? static_cast<size_t>(slot) : 0] = made;
}

void setFall(Entity& self, ControllerArgs& args) {
    const int32_t falls = args.get("value", -1);
    if (falls >= 0) self.injury.falls = falls != 0;
    // Only one who is somebody's target has its speeds changed.
    if (self.attackers.empty()) return;
    args.read("xvel", self.injury.fall.velocityX);
    args.read("yvel", self.injury.fall.velocityY);
}

constexpr ActionRow attackRows[] = {
    action("HitDef", [](Match& match, Entity& self, ControllerArgs& args) { defineHit(match, self, args); }),
    action("ReversalDef", [](Match& match, Entity& self, ControllerArgs& args) { defineReversal(match, self, args); }),
    action("AttackDist",
           [](Match&, Entity& self, ControllerArgs& args) { args.read("value", self.conduct.attackDistance); }),
    action("AttackMulSet",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (args.has("value") || args.has("damage"))
                   self.strength =
                       args.get("damage", args.get("value", 1.0F)) * (self.character->constants["data.attack"] / 100);
           }),
    action("DefenceMulSet",
           [](Match& match, Entity& self, ControllerArgs& args) {
               const float factor = args.get("value", 1.0F);
               self.ownDefence = args.get("multype", match.authorOf(self).isForIkemen) ? factor : 1 / factor;
           }),
    action("MoveHitReset", [](Match&, Entity& self, ControllerArgs&) { self.contactTime = 0; }),
    action("HitAdd",
           [](Match& match, Entity& self, ControllerArgs& args) {
               const int32_t hits = args.get("value", 0);
               self.hitCount = wrappingSum(self.hitCount, hits);
               self.uniqueHitCount = wrappingSum(self.uniqueHitCount, hits);
               for (const int32_t id : self.targets)
                   if (Entity* target = match.state.find(id)) target->comboHits = wrappingSum(target->comboHits, hits);
           }),
    action("HitBy", [](Match&, Entity& self, ControllerArgs& args) { setHitBy(self, args, false); }),
    action("NotHitBy", [](Match&, Entity& self, ControllerArgs& args) { setHitBy(self, args, true); }),
    action("HitOverride", [](Match&, Entity& self, ControllerArgs& args) { overrideHits(self, args); }),
    action("HitVelSet",
           [](Match&, Entity& self, ControllerArgs& args) {
               if (args.get("x", false)) self.velocity.x = self.injury.velocity.x * self.facing;
               if (args.get("y", false)) self.velocity.y = self.injury.velocity.y;
           }),
    action("HitFallSet", [](Match&, Entity& self, ControllerArgs& args) { setFall(self, args); }),
    action("HitFallVel",
           [](Match&, Entity& self, ControllerArgs&) {
               const Fall& fall = self.injury.fall;
               if (self.moveType == MoveType::hit)
                   self.velocity = {fall.velocityX.value_or(self.velocity.x), fall.velocityY};
           }),
    action("HitFallDamage",
           [](Match& match, Entity& self, ControllerArgs&) {
               Fall& fall = self.injury.fall;
               if (self.moveType == MoveType::hit)
                   match.takeDamage(self, std::exchange(fall.damage, 0) / self.defence, fall.kills);
           }),
};

} // namespace

std::span<const ActionRow> attackActions() { return attackRows; }

} // namespace kiln::mtl::engine
