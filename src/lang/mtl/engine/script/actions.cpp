#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

void skip(Match& match, Entity&, ControllerArgs& args) { match.observer.skipped(match, args.controller()); }

constexpr Action actions[] = {
#define BIND_Played(id) run##id
#define BIND_Cosmetic(id) nullptr
#define BIND_Unplayed(id) skip
#define CONTROLLER(id, support, ...) BIND_##support(id),
#include "lang/mtl/spec/controllers.inc"
#undef CONTROLLER
    // The interpreter applies a Statedef.
    nullptr,
};

} // namespace

Action actionOf(ControllerId id) { return actions[static_cast<size_t>(id)]; }

} // namespace kiln::mtl::engine
