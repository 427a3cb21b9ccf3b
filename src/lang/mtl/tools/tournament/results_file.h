#pragma once

#include "kiln/tournament.h"
#include "lang/language.h"

namespace kiln::mtl::engine {

inline constexpr Limit rosterSize{"roster size", 2000, "characters"};
inline constexpr Limit tournamentSize{"tournament size", 2'000'000, "matches"};

/// These are in the order of `Incident::Kind`.
inline constexpr std::array<std::string_view, 4> incidentKinds{"stuck state", "runaway helper", "warning", "error"};

/// Reads the files that `renderJson` has made of one tournament's shards, and joins them.
void mergeResults(Session& session, Inputs paths, Tournament& merged);

} // namespace kiln::mtl::engine
