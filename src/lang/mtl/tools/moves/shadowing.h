#pragma once

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/ir/character.h"

namespace kiln::mtl::engine {

/// Warns of each ChangeState in state -1 whose command never reaches it, because an earlier one always acts first.
void checkShadowedMoves(Session& session, const CharacterFiles& files, const Character& character);

} // namespace kiln::mtl::engine
