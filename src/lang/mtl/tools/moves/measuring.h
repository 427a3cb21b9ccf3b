#pragma once

#include "lang/language.h"

namespace kiln::mtl::engine {

void measureMoves(Session& session, Inputs inputs);

} // namespace kiln::mtl::engine
