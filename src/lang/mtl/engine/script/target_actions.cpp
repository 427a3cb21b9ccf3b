#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl::play {
namespace {

/// Makes a row of a function that is called for each target with the controller's `id`.
template <class Perform> constexpr ActionRow onTargets(std::string_view name, Perform) {
    return {name, [](Play& play, Given& given) {
                Entity& self = *given.doer;
                const int32_t id = self.targets.empty() ? noId : given.get("id", noId);
                for (const int32_t each : self.targets)
                    if (Entity* target = play.match.find(each); target && (id < 0 || target->injury.hitId == id))
                        Perform{}(play, self, *target, given);
                return Flow::goOn;
            }};
}

void holdTarget(Entity& holder, Entity& target, int32_t time, Vector offset) {
    target.bindTo(holder, time);
    target.bind.facing = target.bind.fixedDirection = 0;
    target.bind.x = offset.x * (holder.scale / target.scale);
    target.bind.y = offset.y * (holder.scale / target.scale);
}

/// It goes to its first target, and then holds that where it is.
void goToTarget(Play& play, Entity& self, Given& given) {
    const int32_t id = given.get("id", noId);
    for (const int32_t each : self.targets) {
        Entity* target = play.match.find(each);
        if (!target || (id >= 0 && target->injury.hitId != id)) continue;
        float x = 0;
        std::optional<float> y;
        BodyPart part = BodyPart::foot;
        given.read("pos", x, y, part);
        const Sizes& sizes = target->sizes;
        const Vector place = part == BodyPart::head     ? Vector{sizes["size.head.pos.x"], sizes["size.head.pos.y"]}
                             : part == BodyPart::middle ? Vector{sizes["size.mid.pos.x"], sizes["size.mid.pos.y"]}
                                                        : Vector();
        const Vector offset = place * (target->character->scale() / self.scale);
        const Vector at = target->position * (target->scale / self.scale);
        self.position = {at.x + target->facing * (x + offset.x), y ? at.y + (*y + offset.y) : self.position.y};
        const float ahead = self.facing * play.distance(self, *target).x / self.scale;
        return holdTarget(self, *target, given.get("time", 1), {ahead, at.y - self.position.y});
    }
}

void dropTargets(Play& play, Entity& self, Given& given) {
    const int32_t spared = given.get("excludeid", noId);
    play.releaseTargets(self, [&](const Entity& target) { return spared >= 0 && target.injury.hitId == spared; });
    if (!given.get("keepone", true) || self.targets.size() < 2) return;
    const int32_t kept =
        self.targets[static_cast<size_t>(play.host.draw(0, static_cast<int32_t>(self.targets.size()) - 1))];
    play.releaseTargets(self, [&](const Entity& target) { return target.id == kept; });
}

void addTargetLife(Play& play, Entity& target, Given& given) {
    const bool isAbsolute = given.get("absolute", false);
    const bool kills = given.get("kill", true);
    const double amount = -static_cast<double>(given.get("value", 0));
    play.takeDamage(target, play.damageTo(target, amount, isAbsolute ? std::nullopt : std::optional(1.0F), kills),
                    true);
}

constexpr ActionRow targetRows[] = {
    onTargets("TargetBind",
              [](Play&, Entity& self, Entity& target, Given& given) {
                  const int32_t time = given.get("time", 1);
                  holdTarget(self, target, time, given.get("pos", Vector()));
              }),
    onTargets("TargetFacing",
              [](Play&, Entity& self, Entity& target, Given& given) {
                  target.face(given.get("value", 1) < 0 ? -self.facing : self.facing);
              }),
    onTargets("TargetState",
              [](Play& play, Entity&, Entity& target, Given& given) {
                  const int32_t number = given.get("value", noState);
                  if (number < 0) return;
                  given.finish();
                  target.hasControl = false;
                  play.enterState(target, number, play.codeSide);
              }),
    onTargets("TargetLifeAdd",
              [](Play& play, Entity&, Entity& target, Given& given) { addTargetLife(play, target, given); }),
    onTargets("TargetPowerAdd",
              [](Play& play, Entity&, Entity& target, Given& given) {
                  if (target.actsAsPlayer) play.addPower(target, given.get("value", 0));
              }),
    onTargets("TargetVelSet",
              [](Play&, Entity& self, Entity& target, Given& given) {
                  if (const auto x = given.value("x")) target.velocity.x = x->real() * (self.scale / target.scale);
                  if (const auto y = given.value("y")) target.velocity.y = y->real() * (self.scale / target.scale);
              }),
    onTargets("TargetVelAdd",
              [](Play&, Entity& self, Entity& target, Given& given) {
                  target.velocity.x += given.get("x", 0.0F) * (self.scale / target.scale);
                  target.velocity.y += given.get("y", 0.0F) * (self.scale / target.scale);
              }),
    action("TargetDrop", [](Play& play, Entity& self, Given& given) { dropTargets(play, self, given); }),
    action("BindToTarget", [](Play& play, Entity& self, Given& given) { goToTarget(play, self, given); }),
};

} // namespace

std::span<const ActionRow> targetActions() { return targetRows; }

} // namespace kiln::mtl::play
