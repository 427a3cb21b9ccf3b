#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl::engine {
namespace {

/// Calls `visit` for each target that has the controller's `id`.
template <class Visit> void eachTarget(Match& match, const Entity& self, ControllerArgs& args, const Visit& visit) {
    const int32_t id = self.attack.targets.empty() ? noId : args.get("id", noId);
    for (const int32_t each : self.attack.targets)
        if (Entity* target = match.state.find(each); target && (id < 0 || target->getHit.hitId == id)) visit(*target);
}

void holdTarget(Entity& holder, Entity& target, int32_t time, Vector offset) {
    target.bindTo(holder, time);
    target.body.bind.facing = target.body.bind.fixedDirection = 0;
    target.body.bind.x = offset.x * (holder.body.scale / target.body.scale);
    target.body.bind.y = offset.y * (holder.body.scale / target.body.scale);
}

void addTargetLife(Match& match, Entity& target, ControllerArgs& args) {
    const bool isAbsolute = args.get("absolute", false);
    const bool kills = args.get("kill", true);
    const double amount = -static_cast<double>(args.get("value", 0));
    match.takeDamage(target, match.damageTo(target, amount, isAbsolute ? std::nullopt : std::optional(1.0F), kills),
                     true);
}

} // namespace

void runTargetBind(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) {
        const int32_t time = args.get("time", 1);
        holdTarget(self, target, time, args.get("pos", Vector()));
    });
}

void runTargetFacing(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args,
               [&](Entity& target) { target.face(args.get("value", 1) < 0 ? -self.body.facing : self.body.facing); });
}

void runTargetState(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) {
        const int32_t number = args.get("value", noState);
        if (number < 0) return;
        args.finish();
        target.state.ctrl = false;
        match.enterState(target, number, match.codeOwner);
    });
}

void runTargetLifeAdd(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) { addTargetLife(match, target, args); });
}

void runTargetPowerAdd(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) {
        if (target.role.isPlayerType) match.addPower(target, args.get("value", 0));
    });
}

void runTargetVelSet(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) {
        if (const auto x = args.value("x")) target.body.velocity.x = x->real() * (self.body.scale / target.body.scale);
        if (const auto y = args.value("y")) target.body.velocity.y = y->real() * (self.body.scale / target.body.scale);
    });
}

void runTargetVelAdd(Match& match, Entity& self, ControllerArgs& args) {
    eachTarget(match, self, args, [&](Entity& target) {
        target.body.velocity.x += args.get("x", 0.0F) * (self.body.scale / target.body.scale);
        target.body.velocity.y += args.get("y", 0.0F) * (self.body.scale / target.body.scale);
    });
}

void runTargetDrop(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t spared = args.get("excludeid", noId);
    match.releaseTargets(self, [&](const Entity& target) { return spared >= 0 && target.getHit.hitId == spared; });
    if (!args.get("keepone", true) || self.attack.targets.size() < 2) return;
    const int32_t kept = self.attack.targets[static_cast<size_t>(
        match.state.random.between(0, static_cast<int32_t>(self.attack.targets.size()) - 1))];
    match.releaseTargets(self, [&](const Entity& target) { return target.id == kept; });
}

/// It goes to its first target, and then holds that where it is.
void runBindToTarget(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t id = args.get("id", noId);
    for (const int32_t each : self.attack.targets) {
        Entity* target = match.state.find(each);
        if (!target || (id >= 0 && target->getHit.hitId != id)) continue;
        float x = 0;
        std::optional<float> y;
        BindPoint part = BindPoint::foot;
        args.read("pos", x, y, part);
        const Sizes& sizes = target->body.sizes;
        Vector place;
        if (part == BindPoint::head) place = {sizes["size.head.pos.x"], sizes["size.head.pos.y"]};
        if (part == BindPoint::middle) place = {sizes["size.mid.pos.x"], sizes["size.mid.pos.y"]};
        const Vector offset = place * (target->character->scale() / self.body.scale);
        const Vector at = target->body.position * (target->body.scale / self.body.scale);
        self.body.position = {at.x + target->body.facing * (x + offset.x),
                              y ? at.y + (*y + offset.y) : self.body.position.y};
        const float ahead = self.body.facing * match.distance(self, *target).x / self.body.scale;
        return holdTarget(self, *target, args.get("time", 1), {ahead, at.y - self.body.position.y});
    }
}

} // namespace kiln::mtl::engine
