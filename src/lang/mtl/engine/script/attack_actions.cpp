#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::play {
namespace {

void defineHit(Play& play, Entity& self, Given& given) {
    self.hit = {};
    self.hit = readHitDefinition(play, given, self.scale);
    // Before MUGEN 1.0, a throw could not follow a contact at once.
    const bool hasJustTouched = self.contact != Contact::reversed && self.contactTime == 1;
    if (!self.character->isModern && hasJustTouched && self.hit.attributes.has(Attributes::anyThrow) &&
        self.hit.onHit.attackerPause > 0)
        self.hit.attributes = {};
    else
        self.met.clear();
}

void defineReversal(Play& play, Entity& self, Given& given) {
    self.hit = readHitDefinition(play, given, self.scale);
    given.read("reversal.attr", self.hit.reverses.bits);
    self.met.clear();
}

void setVulnerability(Entity& self, Given& given, bool forbids) {
    const int32_t time = given.get("time", 1);
    uint32_t bits = 0;
    const auto set = [&](size_t slot) { self.vulnerabilities[slot] = {{forbids ? ~bits : bits}, time}; };
    if (given.read("value", bits)) return set(0);
    if (given.read("value2", bits)) return set(1);
    if (const int32_t slot = given.get("slot", -1); slot >= 0 && given.read("attr", bits))
        set(slot < std::ssize(self.vulnerabilities) ? static_cast<size_t>(slot) : 0);
}

void overrideHits(Entity& self, Given& given) {
    HitOverride made{
        {given.get("attr", 0U)}, given.get("time", 1), given.get("stateno", noState), given.get("forceair", false)};
    if (made.time == 0 || made.time < -1) made.time = 1;
    if (made.state < 0) made.time = 0;
    const int32_t slot = given.get("slot", 0);
    self.overrides[slot > 0 && slot < std::ssize(self.overrides) ? static_cast<size_t>(slot) : 0] = made;
}

void setFall(Entity& self, Given& given) {
    const int32_t falls = given.get("value", -1);
    if (falls >= 0) self.injury.falls = falls != 0;
    // Only one who is somebody's target has its speeds changed.
    if (self.attackers.empty()) return;
    given.read("xvel", self.injury.fall.velocityX);
    given.read("yvel", self.injury.fall.velocityY);
}

constexpr ActionRow attackRows[] = {
    action("HitDef", [](Play& play, Entity& self, Given& given) { defineHit(play, self, given); }),
    action("ReversalDef", [](Play& play, Entity& self, Given& given) { defineReversal(play, self, given); }),
    action("AttackDist", [](Play&, Entity& self, Given& given) { given.read("value", self.conduct.attackDistance); }),
    action("AttackMulSet",
           [](Play&, Entity& self, Given& given) {
               if (given.has("value") || given.has("damage"))
                   self.strength =
                       given.get("damage", given.get("value", 1.0F)) * (self.character->constants["data.attack"] / 100);
           }),
    action("DefenceMulSet",
           [](Play& play, Entity& self, Given& given) {
               const float factor = given.get("value", 1.0F);
               self.ownDefence = given.get("multype", play.authorOf(self).isForIkemen) ? factor : 1 / factor;
           }),
    action("MoveHitReset", [](Play&, Entity& self, Given&) { self.contactTime = 0; }),
    action("HitAdd",
           [](Play& play, Entity& self, Given& given) {
               const int32_t hits = given.get("value", 0);
               self.hitCount = wrappingSum(self.hitCount, hits);
               self.uniqueHitCount = wrappingSum(self.uniqueHitCount, hits);
               for (const int32_t id : self.targets)
                   if (Entity* target = play.match.find(id)) target->comboHits = wrappingSum(target->comboHits, hits);
           }),
    action("HitBy", [](Play&, Entity& self, Given& given) { setVulnerability(self, given, false); }),
    action("NotHitBy", [](Play&, Entity& self, Given& given) { setVulnerability(self, given, true); }),
    action("HitOverride", [](Play&, Entity& self, Given& given) { overrideHits(self, given); }),
    action("HitVelSet",
           [](Play&, Entity& self, Given& given) {
               if (given.get("x", false)) self.velocity.x = self.injury.velocity.x * self.facing;
               if (given.get("y", false)) self.velocity.y = self.injury.velocity.y;
           }),
    action("HitFallSet", [](Play&, Entity& self, Given& given) { setFall(self, given); }),
    action("HitFallVel",
           [](Play&, Entity& self, Given&) {
               const Fall& fall = self.injury.fall;
               if (self.moveType == MoveType::hit)
                   self.velocity = {fall.velocityX.value_or(self.velocity.x), fall.velocityY};
           }),
    action("HitFallDamage",
           [](Play& play, Entity& self, Given&) {
               Fall& fall = self.injury.fall;
               if (self.moveType == MoveType::hit)
                   play.takeDamage(self, std::exchange(fall.damage, 0) / self.defence, fall.kills);
           }),
};

} // namespace

std::span<const ActionRow> attackActions() { return attackRows; }

} // namespace kiln::mtl::play
