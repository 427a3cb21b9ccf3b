#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

constexpr ParameterId axisNames[] = {"x", "y", "z"};

/// Calls `visit` for each of the parameters x, y and z that is given.
template <class Visit> void eachAxis(ControllerArgs& args, const Visit& visit) {
    for (const Axis axis : allAxes)
        if (const std::optional<Scalar> value = args.value(axisNames[axis])) visit(axis, value->real());
}

/// A bound entity that moves itself takes its bind along for this tick.
void shiftBind(const Match& match, Entity& self, Axis axis, float distance) {
    Bind& bind = self.body.bind;
    if (bind.offset[axis] && match.state.find(bind.leader)) bind.shift[axis] = distance;
}

void bindToAncestor(Entity& self, Entity* ancestor, ControllerArgs& args) {
    const int32_t time = args.get("time", 1);
    if (const int32_t facing = args.get("facing", 0); facing != 0) self.body.bind.facing = facing < 0 ? -1 : 1;
    Vector offset;
    args.readLengths("pos", offset);
    if (!ancestor) return;
    self.body.bind.offset = {offset.x, offset.y, offset.z};
    bindTo(self, *ancestor, time);
}

/// Width, Height and Depth convert their values by the two characters' own units.
std::optional<Extent> extentOf(const Match& match, const Entity& self, ControllerArgs& args, ParameterId name) {
    Extent extent;
    if (!args.read(name, extent)) return std::nullopt;
    return extent * (match.self->character->scale / self.character->scale);
}

void widen(Extent& extent, bool& isSet, Extent usual, std::optional<Extent> more) {
    if (!more) return;
    extent = {usual.front + more->front, usual.back + more->back};
    isSet = true;
}

/// `value` stands for both `player` and `edge`, unless one of those is given.
std::optional<Extent> partOf(const Match& match, const Entity& self, ControllerArgs& args, ParameterId name) {
    return extentOf(match, self, args, args.has("player") || args.has("edge") ? name : "value");
}

} // namespace

void runPosSet(Match& match, Entity& self, ControllerArgs& args) {
    const Vector origin{match.state.camera.position.x / self.body.scale, self.body.groundLevel};
    eachAxis(args, [&](Axis axis, float value) {
        placeAt(match, self, axis, origin[axis] + value * args.lengthScale);
        shiftBind(match, self, axis, self.body.position[axis]);
    });
}

void runPosAdd(Match& match, Entity& self, ControllerArgs& args) {
    eachAxis(args, [&](Axis axis, float value) {
        const float distance = value * args.lengthScale;
        placeAt(match, self, axis, self.body.position[axis] + distance * (axis == xAxis ? self.body.facing : 1));
        shiftBind(match, self, axis, distance);
    });
}

void runVelSet(Match&, Entity& self, ControllerArgs& args) {
    eachAxis(args, [&](Axis axis, float value) { self.body.velocity[axis] = value * args.lengthScale; });
}

void runVelAdd(Match&, Entity& self, ControllerArgs& args) {
    eachAxis(args, [&](Axis axis, float value) { self.body.velocity[axis] += value * args.lengthScale; });
}

void runVelMul(Match&, Entity& self, ControllerArgs& args) {
    eachAxis(args, [&](Axis axis, float value) { self.body.velocity[axis] *= value; });
}

void runHitVelSet(Match&, Entity& self, ControllerArgs& args) {
    eachAxis(args, [&](Axis axis, float isWanted) {
        if (isWanted != 0)
            self.body.velocity[axis] = self.getHit.velocity[axis] * (axis == xAxis ? self.body.facing : 1);
    });
}

void runGravity(Match&, Entity& self, ControllerArgs&) { self.applyGravity(); }

void runTurn(Match&, Entity& self, ControllerArgs&) { self.face(-self.body.facing); }

void runPosFreeze(Match&, Entity& self, ControllerArgs& args) {
    if (args.get("value", true)) self.flags.posFreeze = true;
}

void runGroundLevelOffset(Match&, Entity& self, ControllerArgs& args) {
    self.body.groundLevel = args.length("value").value_or(0);
}

void runScreenBound(Match&, Entity& self, ControllerArgs& args) {
    TickFlags& flags = self.flags;
    flags.screenBound = args.get("value", false);
    flags.moveCameraX = flags.moveCameraY = false;
    args.read("movecamera", flags.moveCameraX, flags.moveCameraY);
    args.read("stagebound", flags.stageBound);
}

void runPlayerPush(Match&, Entity& self, ControllerArgs& args) {
    args.read("value", self.flags.playerPush);
    args.read("priority", self.flags.pushPriority);
    args.read("affectteam", self.flags.pushedTeam);
}

void runWidth(Match& match, Entity& self, ControllerArgs& args) {
    widen(self.body.edgeWidth, self.flags.hasEdgeWidth, {}, partOf(match, self, args, "edge"));
    widen(self.body.width, self.flags.hasWidth, self.defaultWidth(), partOf(match, self, args, "player"));
}

void runDepth(Match& match, Entity& self, ControllerArgs& args) {
    widen(self.body.edgeDepth, self.flags.hasEdgeDepth, {}, partOf(match, self, args, "edge"));
    widen(self.body.depth, self.flags.hasDepth, self.defaultDepth(), partOf(match, self, args, "player"));
}

void runHeight(Match& match, Entity& self, ControllerArgs& args) {
    widen(self.body.height, self.flags.hasHeight, self.defaultHeight(), extentOf(match, self, args, "value"));
}

void runTransformClsn(Match& match, Entity& self, ControllerArgs& args) {
    if (Vector factor{1, 1}; args.read("scale", factor)) {
        self.anim.clsnTransform = {self.anim.clsnTransform.x * factor.x, self.anim.clsnTransform.y * factor.y};
        match.scaleBoxes(self);
    }
    self.anim.clsnAngle += args.get("angle", 0.0F);
}

void runOverrideClsn(Match&, Entity& self, ControllerArgs& args) {
    const ClsnGroup group = args.get("group", ClsnGroup::none);
    const int32_t index = args.get("index", 0);
    std::array<float, 4> edges{};
    for (uint32_t edge = 0; edge < edges.size(); ++edge) edges[edge] = args.length("rect", edge).value_or(0);
    const auto [left, right] = std::minmax(edges[0], edges[2]);
    const auto [top, bottom] = std::minmax(edges[1], edges[3]);
    if (group == ClsnGroup::none)
        self.anim.clsnOverrides.clear();
    else
        self.anim.clsnOverrides.push_back({group, index, {left, top, right, bottom}});
}

void runBindToParent(Match& match, Entity& self, ControllerArgs& args) {
    bindToAncestor(self, parentOf(match, self), args);
}

void runBindToRoot(Match& match, Entity& self, ControllerArgs& args) {
    bindToAncestor(self, self.isHelper() ? &match.rootOf(self) : nullptr, args);
}

} // namespace kiln::mtl::engine
