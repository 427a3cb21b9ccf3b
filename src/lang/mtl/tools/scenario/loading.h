#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

struct Loaded;

std::shared_ptr<Loaded> loadMatch(Session& session, Inputs inputs, const MatchOptions& options);

} // namespace kiln::mtl::engine
