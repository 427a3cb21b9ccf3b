#pragma once

#include "lang/mtl/assets/character_files.h"
#include "lang/mtl/ir/character.h"

/// The checks that need a whole character.
namespace kiln::mtl {

/// Warns of the animations and sounds that its files lack.
void checkResources(Session& session, const Character& character, const Inventories& inventories);

/// Reports the commands that it tests and does not define, which Ikemen refuses.
void checkCommands(Session& session, const CharacterFiles& files, const Character& character);

/// Without a definition, the files are taken to be all there is, and only their commands and states are looked up.
void lintCharacter(Session& session, const CharacterFiles& files, const Character& character);

} // namespace kiln::mtl
