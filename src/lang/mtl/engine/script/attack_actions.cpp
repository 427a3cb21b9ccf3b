#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void setHitBy(Entity& self, ControllerArgs& args, bool forbids) {
    const int32_t time = args.get("time", 1);
    uint32_t bits = 0;
    const auto set = [&](size_t slot) { self.defence.hitBy[slot] = {{forbids ? ~bits : bits}, time}; };
    if (args.read("value", bits)) return set(0);
    if (args.read("value2", bits)) return set(1);
    if (const int32_t slot = args.get("slot", -1); slot >= 0 && args.read("attr", bits))
        set(slot < std::ssize(self.defence.hitBy) ? static_cast<size_t>(slot) : 0);
}

} // namespace

void runHitDef(Match& match, Entity& self, ControllerArgs& args) {
    self.attack.hitDef = {};
    self.attack.hitDef = readHitDef(match, self, args, self.body.scale);
    // Before MUGEN 1.0, a throw could not follow a contact at once.
    const bool hasJustTouched = self.attack.contact != Contact::reversed && self.attack.contactTime == 1;
    if (!self.character->isModern && hasJustTouched && self.attack.hitDef.attributes.has(Attributes::anyThrow) &&
        self.attack.hitDef.onHit.pauseTime > 0)
        self.attack.hitDef.attributes = {};
    else
        self.attack.touched.clear();
}

void runReversalDef(Match& match, Entity& self, ControllerArgs& args) {
    self.attack.hitDef = readHitDef(match, self, args, self.body.scale);
    args.read("reversal.attr", self.attack.hitDef.reversalAttributes.bits);
    self.attack.touched.clear();
}

void runAttackDist(Match&, Entity& self, ControllerArgs& args) { args.read("value", self.flags.attackDistance); }

void runAttackMulSet(Match&, Entity& self, ControllerArgs& args) {
    if (args.has("value") || args.has("damage"))
        self.attack.multiplier =
            args.get("damage", args.get("value", 1.0F)) * (self.character->constants["data.attack"] / 100);
}

void runDefenceMulSet(Match& match, Entity& self, ControllerArgs& args) {
    const float factor = args.get("value", 1.0F);
    self.defence.ownMultiplier = args.get("multype", match.authorOf(self).isForIkemen) ? factor : 1 / factor;
}

void runMoveHitReset(Match&, Entity& self, ControllerArgs&) { self.attack.contactTime = 0; }

void runHitAdd(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t hits = args.get("value", 0);
    self.attack.hitCount = wrappingSum(self.attack.hitCount, hits);
    self.attack.uniqueHitCount = wrappingSum(self.attack.uniqueHitCount, hits);
    for (const int32_t id : self.attack.targets)
        if (Entity* target = match.state.find(id)) target->hurt.comboHits = wrappingSum(target->hurt.comboHits, hits);
}

void runHitBy(Match&, Entity& self, ControllerArgs& args) { setHitBy(self, args, false); }

void runNotHitBy(Match&, Entity& self, ControllerArgs& args) { setHitBy(self, args, true); }

void runHitOverride(Match&, Entity& self, ControllerArgs& args) {
    HitOverride made{
        {args.get("attr", 0U)}, args.get("time", 1), args.get("stateno", noState), args.get("forceair", false)};
    if (made.time == 0 || made.time < -1) made.time = 1;
    if (made.stateNo < 0) made.time = 0;
    const int32_t slot = args.get("slot", 0);
    self.defence.overrides[slot > 0 && slot < std::ssize(self.defence.overrides) ? static_cast<size_t>(slot) : 0] =
        made;
}

void runHitVelSet(Match&, Entity& self, ControllerArgs& args) {
    if (args.get("x", false)) self.body.velocity.x = self.getHit.velocity.x * self.body.facing;
    if (args.get("y", false)) self.body.velocity.y = self.getHit.velocity.y;
}

void runHitFallSet(Match&, Entity& self, ControllerArgs& args) {
    const int32_t falls = args.get("value", -1);
    if (falls >= 0) self.getHit.falls = falls != 0;
    // Only one who is somebody's target has its speeds changed.
    if (self.hurt.attackers.empty()) return;
    args.read("xvel", self.getHit.fall.velocityX);
    args.read("yvel", self.getHit.fall.velocityY);
}

void runHitFallVel(Match&, Entity& self, ControllerArgs&) {
    const Fall& fall = self.getHit.fall;
    if (self.state.moveType == MoveType::hit)
        self.body.velocity = {fall.velocityX.value_or(self.body.velocity.x), fall.velocityY};
}

void runHitFallDamage(Match& match, Entity& self, ControllerArgs&) {
    Fall& fall = self.getHit.fall;
    if (self.state.moveType == MoveType::hit)
        match.takeDamage(self, std::exchange(fall.damage, 0) / self.defence.total, fall.kills);
}

} // namespace kiln::mtl::engine
