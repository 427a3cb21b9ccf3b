#pragma once

#include "ide/index.h"
#include "lang/mtl/lower/lower.h"

namespace kiln::mtl {

/// Adds everything that the character defines.
void indexCharacter(Index& index, const LoweredCharacter& lowered);

} // namespace kiln::mtl
