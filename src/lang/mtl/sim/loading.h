#pragma once

#include "lang/language.h"

namespace kiln::mtl::play {

/// A match, or the character alone, as the session's options describe it.
std::unique_ptr<World> loadWorld(Session& session, Inputs inputs, bool);

} // namespace kiln::mtl::play
