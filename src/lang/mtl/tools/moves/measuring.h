#pragma once

#include "kiln/moves.h"
#include "lang/language.h"

namespace kiln::mtl::engine {

std::vector<Move> measureMoves(Session& session, Inputs inputs);

} // namespace kiln::mtl::engine
