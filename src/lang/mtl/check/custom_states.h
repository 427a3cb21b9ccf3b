#pragma once

#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// Marks the states that an opponent runs.
void findCustomStates(Character& character);

} // namespace kiln::mtl
