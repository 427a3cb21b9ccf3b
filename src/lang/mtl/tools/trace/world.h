#pragma once

#include "lang/language.h"
#include "lang/mtl/tools/scenario/loaded.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

/// Each of its steps is one tick.
std::unique_ptr<World> makeWorld(std::shared_ptr<const Loaded> loaded);
/// The match that the session's options describe.
std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool);
/// Of a world that `makeWorld` made.
const MatchState& matchStateOf(const World& world);

} // namespace kiln::mtl::engine
