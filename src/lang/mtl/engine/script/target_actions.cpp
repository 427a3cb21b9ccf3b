#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl::engine {
namespace {

/// Makes a row of a function that is called for each target with the controller's `id`.
template <class Perform> constexpr ActionRow onTargets(std::string_view name, Perform) {
    return {name, [](Match& match, ControllerArgs& args) {
                Entity& self = *args.subject;
                const int32_t id = self.attack.targets.empty() ? noId : args.get("id", noId);
                for (const int32_t each : self.attack.targets)
                    if (Entity* target = match.state.find(each); target && (id < 0 || target->getHit.hitId == id))
                        Perform{}(match, self, *target, args);
                return Flow::goOn;
            }};
}

void holdTarget(Entity& holder, Entity& target, int32_t time, Vector offset) {
    target.bindTo(holder, time);
    target.body.bind.facing = target.body.bind.fixedDirection = 0;
    target.body.bind.x = offset.x * (holder.body.scale / target.body.scale);
    target.body.bind.y = offset.y * (holder.body.scale / target.body.scale);
}

/// It goes to its first target, and then holds that where it is.
void goToTarget(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t id = args.get("id", noId);
    for (const int32_t each : self.attack.targets) {
        Entity* target = match.state.find(each);
        if (!target || (id >= 0 && target->getHit.hitId != id)) continue;
        float x = 0;
        std::optional<float> y;
        BindPoint part = BindPoint::foot;
        args.read("pos", x, y, part);
        const Sizes& sizes = target->body.sizes;
        const Vector place = part == BindPoint::head     ? Vector{sizes["size.head.pos.x"], sizes["size.head.pos.y"]}
                             : part == BindPoint::middle ? Vector{sizes["size.mid.pos.x"], sizes["size.mid.pos.y"]}
                                                         : Vector();
        const Vector offset = place * (target->character->scale() / self.body.scale);
        const Vector at = target->body.position * (target->body.scale / self.body.scale);
        self.body.position = {at.x + target->body.facing * (x + offset.x),
                              y ? at.y + (*y + offset.y) : self.body.position.y};
        const float ahead = self.body.facing * match.distance(self, *target).x / self.body.scale;
        return holdTarget(self, *target, args.get("time", 1), {ahead, at.y - self.body.position.y});
    }
}

void dropTargets(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t spared = args.get("excludeid", noId);
    match.releaseTargets(self, [&](const Entity& target) { return spared >= 0 && target.getHit.hitId == spared; });
    if (!args.get("keepone", true) || self.attack.targets.size() < 2) return;
    const int32_t kept = self.attack.targets[static_cast<size_t>(
        match.state.random.between(0, static_cast<int32_t>(self.attack.targets.size()) - 1))];
    match.releaseTargets(self, [&](const Entity& target) { return target.id == kept; });
}

void addTargetLife(Match& match, Entity& target, ControllerArgs& args) {
    const bool isAbsolute = args.get("absolute", false);
    const bool kills = args.get("kill", true);
    const double amount = -static_cast<double>(args.get("value", 0));
    match.takeDamage(target, match.damageTo(target, amount, isAbsolute ? std::nullopt : std::optional(1.0F), kills),
                     true);
}

constexpr ActionRow targetRows[] = {
    onTargets("TargetBind",
              [](Match&, Entity& self, Entity& target, ControllerArgs& args) {
                  const int32_t time = args.get("time", 1);
                  holdTarget(self, target, time, args.get("pos", Vector()));
              }),
    onTargets("TargetFacing",
              [](Match&, Entity& self, Entity& target, ControllerArgs& args) {
                  target.face(args.get("value", 1) < 0 ? -self.body.facing : self.body.facing);
              }),
    onTargets("TargetState",
              [](Match& match, Entity&, Entity& target, ControllerArgs& args) {
                  const int32_t number = args.get("value", noState);
                  if (number < 0) return;
                  args.finish();
                  target.state.ctrl = false;
                  match.enterState(target, number, match.codeOwner);
              }),
    onTargets("TargetLifeAdd",
              [](Match& match, Entity&, Entity& target, ControllerArgs& args) { addTargetLife(match, target, args); }),
    onTargets("TargetPowerAdd",
              [](Match& match, Entity&, Entity& target, ControllerArgs& args) {
                  if (target.role.isPlayerType) match.addPower(target, args.get("value", 0));
              }),
    onTargets("TargetVelSet",
              [](Match&, Entity& self, Entity& target, ControllerArgs& args) {
                  if (const auto x = args.value("x"))
                      target.body.velocity.x = x->real() * (self.body.scale / target.body.scale);
                  if (const auto y = args.value("y"))
                      target.body.velocity.y = y->real() * (self.body.scale / target.body.scale);
              }),
    onTargets("TargetVelAdd",
              [](Match&, Entity& self, Entity& target, ControllerArgs& args) {
                  target.body.velocity.x += args.get("x", 0.0F) * (self.body.scale / target.body.scale);
                  target.body.velocity.y += args.get("y", 0.0F) * (self.body.scale / target.body.scale);
              }),
    action("TargetDrop", [](Match& match, Entity& self, ControllerArgs& args) { dropTargets(match, self, args); }),
    action("BindToTarget", [](Match& match, Entity& self, ControllerArgs& args) { goToTarget(match, self, args); }),
};

} // namespace

std::span<const ActionRow> targetActions() { return targetRows; }

} // namespace kiln::mtl::engine
