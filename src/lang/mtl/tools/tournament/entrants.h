#pragma once

#include "kiln/tournament.h"
#include "lang/language.h"

namespace kiln::mtl::engine {

/// Returns the characters that the inputs stand for, each once. It abandons unless there are at least two.
std::vector<Tournament::Character> entrantsIn(Session& session, Inputs inputs);

} // namespace kiln::mtl::engine
