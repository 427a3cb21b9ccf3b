#pragma once

#include "lang/language.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

/// Each step of this world is one tick.
std::unique_ptr<World> makeWorld(std::shared_ptr<const LoadedMatch> loaded);
/// The match that the session's options describe.
std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool);
/// The world must come from `makeWorld`.
const MatchState& matchStateOf(const World& world);

} // namespace kiln::mtl::engine
