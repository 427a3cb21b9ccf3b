#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct LoadedMatch;

/// A match for `comparing` has a translation of the files of another match.
enum class MatchUse : uint8_t { playing, showing, searching, comparing };

std::shared_ptr<LoadedMatch> loadMatch(Session& session, Inputs inputs, const MatchOptions& options,
                                       MatchUse use = MatchUse::playing);

} // namespace kiln::mtl::engine
