#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Advances the lifebar's messages by one frame. Returns whether the round's timeline goes on in this frame.
bool advanceAnnouncements(const Match& match);

} // namespace kiln::mtl::engine
