#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct Loaded;

std::shared_ptr<Loaded> loadMatch(Session& session, Inputs inputs, const MatchOptions& options);

/// A match, or the character alone, as the session's options describe it.
std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool);

} // namespace kiln::mtl::engine
