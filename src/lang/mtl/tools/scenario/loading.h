#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct LoadedMatch;

enum class MatchUse : uint8_t { playing, showing, searching };

std::shared_ptr<LoadedMatch> loadMatch(Session& session, Inputs inputs, const MatchOptions& options,
                                       MatchUse use = MatchUse::playing);

} // namespace kiln::mtl::engine
