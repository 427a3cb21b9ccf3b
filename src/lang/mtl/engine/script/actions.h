#pragma once

#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {

// Declares `runVelSet` and its like, for each row of controllers.inc that says `Played`.
#define DECLARE_Played(id) void run##id(Match& match, Entity& self, ControllerArgs& args);
#define DECLARE_Cosmetic(id)
#define DECLARE_Unplayed(id)
#define CONTROLLER(id, support, ...) DECLARE_##support(id)
#include "lang/mtl/spec/controllers.inc"
#undef CONTROLLER

/// Null for a controller that changes only what is seen or heard.
Action actionOf(ControllerId id);

/// Reads what HitDef, ReversalDef and Projectile share. `scale` is of the units that its defaults are in.
HitDef readHitDef(Match& match, const Entity& self, ControllerArgs& args, float scale);

/// Sets only what is given, as Ikemen's ModifyHitDef does.
void modifyHitDef(ControllerArgs& args, HitDef& hit);

} // namespace kiln::mtl::engine
