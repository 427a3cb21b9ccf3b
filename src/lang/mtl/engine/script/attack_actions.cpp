#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void defineAttack(Match& match, Entity& self, ControllerArgs& args) {
    resetHitDef(match, self);
    HitDef& hit = self.attack.hitDef;
    readHitDef(match, self, args, hit);
    hit.source.stateOwner = self.state.owner;
    if (args.has("air.juggle") && match.isForIkemen(self)) self.attack.juggleCost = hit.conditions.airJuggle;
}

/// MUGEN has `value` for slot 0 and `value2` for slot 1. Ikemen has `attr` and `slot`.
void filterHits(Entity& self, ControllerArgs& args, bool isNotHitBy) {
    HitBySlot made{.time = args.get("time", 1), .isNotHitBy = isNotHitBy, .stacks = args.get("stack", false)};
    int32_t slot = args.has("slot") ? std::max(args.get("slot", 0), 0) : -1;
    if (args.has("attr")) args.read("attr", made.attributes.emplace().bits);
    made.playerIndex = wrappingSum(args.get("playerno", 0), -1);
    made.playerId = args.get("playerid", noId);
    const bool hasIkemensForm = args.has("attr") || args.has("playerno") || args.has("playerid");
    if (args.has("value") || (args.has("value2") && !hasIkemensForm)) {
        slot = args.has("value") ? 0 : 1;
        args.read(slot == 0 ? ParameterId("value") : "value2", made.attributes.emplace().bits);
    }
    auto& slots = self.defence.hitBy;
    slots[slot < 0 || slot >= std::ssize(slots) ? 0 : static_cast<size_t>(slot)] = made;
}

} // namespace

void runHitDef(Match& match, Entity& self, ControllerArgs& args) { defineAttack(match, self, args); }

void runReversalDef(Match& match, Entity& self, ControllerArgs& args) { defineAttack(match, self, args); }

void runModifyHitDef(Match&, Entity& self, ControllerArgs& args) {
    HitDef& hit = self.attack.hitDef;
    hit.attacks() && !hit.isReversal() ? modifyHitDef(args, hit) : args.skipRest();
}

void runModifyReversalDef(Match&, Entity& self, ControllerArgs& args) {
    self.attack.hitDef.isReversal() ? modifyHitDef(args, self.attack.hitDef) : args.skipRest();
}

void runHitBy(Match&, Entity& self, ControllerArgs& args) { filterHits(self, args, false); }

void runNotHitBy(Match&, Entity& self, ControllerArgs& args) { filterHits(self, args, true); }

void runHitOverride(Match&, Entity& self, ControllerArgs& args) {
    HitOverride made{.time = 1};
    args.read("attr", made.attributes.bits);
    const int32_t slot = args.get("slot", 0);
    args.read("stateno", made.stateNo);
    if (const int32_t time = args.get("time", 1); time == -1 || time > 0) made.time = time;
    args.read("forceair", made.forceAir);
    args.read("forceguard", made.forceGuard);
    args.read("keepstate", made.keepsState);
    args.read("guardflag", made.guardFlags.wanted);
    args.read("guardflag.not", made.guardFlags.unwanted);
    auto& slots = self.defence.overrides;
    slots[slot < 0 || slot >= std::ssize(slots) ? 0 : static_cast<size_t>(slot)] = made;
}

void runAttackDist(Match&, Entity& self, ControllerArgs& args) {
    const auto read = [&](ParameterId name, Extent& extent) {
        extent.front = std::max(args.length(name).value_or(extent.front), 0.0F);
        extent.back = std::max(args.length(name, 1).value_or(extent.back), 0.0F);
    };
    auto& [width, height, depth] = self.attack.hitDef.guardDistance;
    read("value", width);
    read("width", width);
    read("height", height);
    read("depth", depth);
}

void runAttackMulSet(Match&, Entity& self, ControllerArgs& args) {
    AttackMultipliers& multipliers = self.attack.multipliers;
    if (float all = 1; args.read("value", all)) multipliers = {all, all, all, all};
    args.read("damage", multipliers.damage);
    args.read("redlife", multipliers.redLife);
    args.read("dizzypoints", multipliers.dizzyPoints);
    args.read("guardpoints", multipliers.guardPoints);
}

/// In MUGEN the value multiplies the damage, and only once the entity is being hit.
void runDefenceMulSet(Match& match, Entity& self, ControllerArgs& args) {
    const bool isForIkemen = match.isForIkemen(*match.self);
    const float value = args.get("value", 1.0F);
    self.defence.multipliesOnlyOnHit = args.get("onhit", !isForIkemen);
    self.defence.ownMultiplier = args.get("multype", isForIkemen) ? value : 1 / value;
}

void runMoveHitReset(Match&, Entity& self, ControllerArgs&) { self.attack.moveHit.clear(); }

/// The hits go to the first target's combo, or else to that of each enemy who is being hit.
void runHitAdd(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t hits = args.get("value", 0);
    Attack& attack = self.attack;
    attack.hitCount = wrappingSum(attack.hitCount, hits);
    attack.uniqueHitCount = wrappingSum(attack.uniqueHitCount, hits);
    const auto addToCombo = [&](Entity& victim) {
        victim.hurt.comboHits = wrappingSum(victim.hurt.comboHits, hits);
        addComboHits(match, self.team, hits);
    };
    for (const int32_t id : attack.targets)
        if (Entity* target = match.state.find(id)) return addToCombo(*target);
    if (!attack.targets.empty()) return;
    match.eachRoot([&](Entity& root) {
        if (std::cmp_equal(Match::sideOf(root), 1 - self.team) && (root.hurt.comboHits != 0 || root.isBeingHit()))
            addToCombo(root);
    });
}

} // namespace kiln::mtl::engine
