#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Moves an entity and each one that overlaps it apart.
void pushApart(const Match& match, Entity& entity);

} // namespace kiln::mtl::engine
