#pragma once

#include "kiln/options.h"

#include <span>
#include <string_view>

namespace kiln::mecl {

/// Reads `X,Y` or `FRAME:X,Y`.
std::optional<PlayerOptions::Waypoint> waypointIn(std::string_view text);
/// Writes a path as `--path` takes it, with enough digits for the games' steps.
std::string textOfPath(std::span<const PlayerOptions::Waypoint> path);

} // namespace kiln::mecl
