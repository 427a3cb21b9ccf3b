#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

/// Returns the angles around x, y and z. Those that are not given are `usual`.
Vector anglesOf(ControllerArgs& args, Vector usual = {}) {
    args.read("value", usual.z);
    args.read("xangle", usual.x);
    args.read("yangle", usual.y);
    return usual;
}

} // namespace

void runOffset(Match& match, Entity& self, ControllerArgs& args) {
    if (float x = 0; args.read("x", x)) self.appearance.offset.x = x * match.self->body.scale;
    if (float y = 0; args.read("y", y)) self.appearance.offset.y = y * match.self->body.scale;
}

void runAngleSet(Match&, Entity& self, ControllerArgs& args) { self.appearance.angles = anglesOf(args); }

void runAngleAdd(Match&, Entity& self, ControllerArgs& args) {
    self.appearance.angles = self.appearance.angles + anglesOf(args);
}

void runAngleMul(Match&, Entity& self, ControllerArgs& args) {
    const Vector factors = anglesOf(args);
    for (const Axis axis : allAxes) self.appearance.angles[axis] *= factors[axis];
}

void runAngleDraw(Match&, Entity& self, ControllerArgs& args) {
    Appearance& appearance = self.appearance;
    appearance.angles = anglesOf(args, appearance.angles);
    const Vector factors = args.get("scale", Vector{1, 1});
    appearance.scale = {appearance.scale.x * factors.x, appearance.scale.y * factors.y};
    appearance.drawsAngle = true;
}

Transparency transparencyOf(ControllerArgs& args) {
    constexpr int32_t opaque = 255;
    Transparency made = Transparency::of(args.get("trans", TransType::usual));
    if (made.takesAlpha()) args.read("alpha", made.source, made.destination);
    return {made.type, std::clamp(made.source, 0, opaque), std::clamp(made.destination, 0, opaque)};
}

void runTrans(Match&, Entity& self, ControllerArgs& args) { self.appearance.transparency = transparencyOf(args); }

void runSprPriority(Match&, Entity& self, ControllerArgs& args) {
    self.appearance.sprPriority = args.get("value", 0);
    self.appearance.layer = args.get("layerno", 0);
}

} // namespace kiln::mtl::engine
