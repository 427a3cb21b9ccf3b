#pragma once

#include "kiln/options.h"

#include <string_view>

namespace kiln::mecl {

/// Reads `X,Y` or `FRAME:X,Y`.
std::optional<PlayerOptions::Waypoint> waypointIn(std::string_view text);

} // namespace kiln::mecl
