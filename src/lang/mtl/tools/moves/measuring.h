#pragma once

#include "lang/language.h"

namespace kiln::mtl::play {

void measureMoves(Session& session, Inputs inputs);

} // namespace kiln::mtl::play
