#pragma once

#include "lang/language.h"
#include "lang/mtl/engine/present/presentation.h"
#include "lang/mtl/tools/scenario/loaded_match.h"
#include "sim/world.h"

namespace kiln::mtl::engine {

/// Each step of this world is one tick.
std::unique_ptr<World> makeWorld(std::shared_ptr<const LoadedMatch> loaded);
/// The match that the session's options describe.
std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool);
/// For these two, the world must come from `makeWorld`. The presentation is empty unless its match is loaded for
/// showing.
const MatchState& matchStateOf(const World& world);
const Presentation& presentationOf(const World& world);

} // namespace kiln::mtl::engine
