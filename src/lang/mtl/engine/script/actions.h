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

/// AssertSpecial and AssertInput take this many flags.
inline constexpr ParameterId flagParameters[] = {"flag", "flag2", "flag3", "flag4", "flag5", "flag6", "flag7", "flag8"};

/// Returns null for a controller that changes only what is seen or heard.
Action actionOf(ControllerId id);

/// Reads what HitDef, ReversalDef and Projectile share into a blank HitDef, and works out what is not given.
void readHitDef(const Match& match, Entity& self, ControllerArgs& args, HitDef& hit);
void readFallEnvShake(ControllerArgs& args, EnvShake& shake);
/// Sets only what is given, as Ikemen's ModifyHitDef does.
void modifyHitDef(ControllerArgs& args, HitDef& hit);

/// Reads `trans` and `alpha`.
Transparency transparencyOf(ControllerArgs& args);

} // namespace kiln::mtl::engine
