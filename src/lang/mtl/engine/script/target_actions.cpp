#include "lang/mtl/engine/mechanics/meters.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/actions.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// Returns the targets that the controller's `id` and `index` choose.
std::vector<Entity*> targetsOf(const Match& match, const Entity& self, ControllerArgs& args, int32_t usualIndex = -1) {
    const int32_t hitId = args.get("id", noId);
    const int32_t index = args.get("index", usualIndex);
    args.finish();
    std::vector<Entity*> targets;
    for (const int32_t id : self.attack.targets)
        if (Entity* target = match.state.find(id); target && (hitId < 0 || target->getHit.hitId == hitId))
            targets.push_back(target);
    if (index < 0) return targets;
    return index < std::ssize(targets) ? std::vector{targets[static_cast<size_t>(index)]} : std::vector<Entity*>();
}

void bindTarget(Entity& self, Entity& target, int32_t time, Vector offset) {
    offset = offset * (self.body.scale / target.body.scale);
    bindTo(target, self, time);
    target.body.bind.facing = 0;
    target.body.bind.offset = {offset.x, offset.y, offset.z};
}

void changeVelocities(const Match& match, const Entity& self, ControllerArgs& args, bool adds) {
    const PartialVector given{args.length("x"), args.length("y"), args.length("z")};
    for (Entity* target : targetsOf(match, self, args))
        for (const Axis axis : allAxes)
            if (float& speed = target->body.velocity[axis]; given[axis])
                speed = (adds ? speed : 0) + *given[axis] * (self.body.scale / target->body.scale);
}

/// Returns the controller's value after the target's defence, unless it is `absolute`.
int32_t pointsFor(const Match& match, const Entity& target, ControllerArgs& args, bool stopsAtLife) {
    const std::optional<float> strength = args.get("absolute", false) ? std::nullopt : std::optional(1.0F);
    return damageTo(match, target, args.get("value", 0), {strength, false, stopsAtLife});
}

} // namespace

void runTargetBind(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t time = args.get("time", 1);
    Vector offset;
    args.readLengths("pos", offset);
    for (Entity* target : targetsOf(match, self, args)) bindTarget(self, *target, time, offset);
}

/// The entity goes to its target, and then holds the target there.
void runBindToTarget(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t time = args.get("time", 1);
    PartialVector offset{args.length("pos").value_or(0), args.length("pos", 1), args.length("posz")};
    const auto point = static_cast<BindPoint>(args.value("pos", 2).value_or(0).integer());
    const std::vector<Entity*> targets = targetsOf(match, self, args, 0);
    if (targets.empty()) return;
    Entity& target = *targets.front();
    const Sizes& sizes = target.body.sizes;
    Vector anchor;
    if (point == BindPoint::middle) anchor = {sizes["size.mid.pos.x"], sizes["size.mid.pos.y"]};
    if (point == BindPoint::head) anchor = {sizes["size.head.pos.x"], sizes["size.head.pos.y"]};
    anchor = anchor * (target.character->scale / self.body.scale);
    const Vector place = target.body.position * (target.body.scale / self.body.scale);
    for (const Axis axis : allAxes)
        if (offset[axis])
            placeAt(match, self, axis,
                    place[axis] + (*offset[axis] + anchor[axis]) * (axis == xAxis ? target.body.facing : 1));
    Vector gap = place - self.body.position * (self.body.scale / target.body.scale);
    gap.x = self.body.facing * distanceAlong(match, xAxis, self, target, self);
    bindTarget(self, target, time, gap);
}

void runTargetFacing(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t value = args.get("value", 0);
    for (Entity* target : targetsOf(match, self, args)) target->face(static_cast<float>(value) * self.body.facing);
}

void runTargetState(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t number = args.get("value", noState);
    for (Entity* target : targetsOf(match, self, args)) {
        if (number < 0) return;
        target->state.ctrl = false;
        match.enterState(*target, number, self.runsOwnCode() ? self.playerIndex : self.state.owner);
    }
}

void runTargetVelSet(Match& match, Entity& self, ControllerArgs& args) { changeVelocities(match, self, args, false); }

void runTargetVelAdd(Match& match, Entity& self, ControllerArgs& args) { changeVelocities(match, self, args, true); }

void runTargetLifeAdd(Match& match, Entity& self, ControllerArgs& args) {
    const DamageRule rule{args.get("absolute", false) ? std::nullopt : std::optional(1.0F), args.get("kill", true)};
    const double amount = args.get("value", 0);
    for (Entity* target : targetsOf(match, self, args)) {
        if (amount == 0) return;
        const double damage = damageTo(match, *target, -amount, rule);
        const Tuning::DamageFactors& factors = self.character->tuning.factorsFor(target->getHit.attributes);
        const Health& health = target->health;
        takeDamage(match, *target, damage, true);
        if (args.get("redlife", true))
            setRedLife(match, *target, health.redLife - std::round(damage * factors.redLife));
        if (args.get("dizzy", true) && !health.isDizzy && !target->asserts("NoDizzyPointsDamage"))
            setDizzyPoints(match, *target, health.dizzyPoints.value - std::round(damage * factors.dizzyPoints));
        target->hurt.mayBeKilled = rule.kills;
    }
}

void runTargetPowerAdd(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t amount = args.get("value", 0);
    for (const Entity* target : targetsOf(match, self, args))
        if (target->isPlayerType()) addPower(match, *target, amount);
}

void runTargetDizzyPointsAdd(Match& match, Entity& self, ControllerArgs& args) {
    for (Entity* target : targetsOf(match, self, args))
        if (!target->health.isDizzy && !target->asserts("NoDizzyPointsDamage"))
            setDizzyPoints(match, *target,
                           1.0 * target->health.dizzyPoints.value + pointsFor(match, *target, args, false));
}

void runTargetGuardPointsAdd(Match& match, Entity& self, ControllerArgs& args) {
    for (Entity* target : targetsOf(match, self, args))
        if (!target->asserts("NoGuardPointsDamage"))
            setGuardPoints(match, *target,
                           1.0 * target->health.guardPoints.value + pointsFor(match, *target, args, false));
}

void runTargetRedLifeAdd(Match& match, Entity& self, ControllerArgs& args) {
    for (Entity* target : targetsOf(match, self, args))
        if (!target->asserts("NoRedLifeDamage"))
            setRedLife(match, *target, 1.0 * target->health.redLife + pointsFor(match, *target, args, true));
}

void runTargetScoreAdd(Match& match, Entity& self, ControllerArgs& args) {
    for (const Entity* target : targetsOf(match, self, args))
        if (target->isPlayerType()) addScore(match, *target, args.get("value", 0.0F));
}

void runTargetAdd(Match& match, Entity& self, ControllerArgs& args) {
    Entity* target = match.state.find(args.get("playerid", noId));
    if (!target) return;
    self.addTarget(target->id);
    target->noteAttacker(self.id, self.jugglePointsOn(*target));
}

/// Of the targets that `excludeid` spares, `keepone` keeps one at random.
void runTargetDrop(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t sparedId = args.get("excludeid", noId);
    const bool keepsOne = args.get("keepone", true);
    std::vector<int32_t>& targets = self.attack.targets;
    std::erase_if(targets, [&](int32_t id) {
        Entity* target = match.state.find(id);
        if (sparedId < 0 || (target && target->getHit.hitId == sparedId)) return false;
        if (target) releaseTarget(self, *target);
        return true;
    });
    if (targets.empty() || (sparedId >= 0 && !keepsOne)) return;
    const int32_t last = static_cast<int32_t>(targets.size()) - 1;
    const int32_t kept = sparedId >= 0 ? targets[static_cast<size_t>(match.state.random.between(0, last))] : noId;
    std::erase_if(targets, [&](int32_t id) {
        if (Entity* target = match.state.find(id); target && id != kept) {
            if (target->isHeld() && self.hurt.wasHit) match.changeState(*target, states::fall, target->playerIndex);
            releaseTarget(self, *target);
        }
        return id != kept;
    });
}

} // namespace kiln::mtl::engine
