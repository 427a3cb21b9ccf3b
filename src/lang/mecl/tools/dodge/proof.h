#pragma once

#include "lang/mecl/tools/dodge/playthrough.h"

namespace kiln::mecl {

/// Returns a frame that no path at all survives, if it can prove one. That takes hazards that do not depend on where
/// the player is.
std::optional<int> proveLost(const Challenge& challenge);

} // namespace kiln::mecl
