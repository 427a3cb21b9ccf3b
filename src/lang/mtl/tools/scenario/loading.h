#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct LoadedMatch;

std::shared_ptr<LoadedMatch> loadMatch(Session& session, Inputs inputs, const MatchOptions& options);

} // namespace kiln::mtl::engine
