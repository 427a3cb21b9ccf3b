#pragma once

#include "lang/guide.h"

#include <optional>

namespace kiln::mecl {

extern const Guide guide;

inline constexpr std::string_view difficultyNames = "easy normal hard lunatic extra overdrive";

/// From `X,Y` or `FRAME:X,Y`.
std::optional<PlayerOptions::Waypoint> waypointIn(std::string_view text);

} // namespace kiln::mecl
