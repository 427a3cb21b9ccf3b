#pragma once

#include "lang/mtl/assets/definition.h"

/// The checks that need a whole character.
namespace kiln::mtl {

/// Warns of the animations and sounds that its files lack.
void checkResources(Program& program);

/// Without a definition, the program is taken to be all there is, and only its commands and states are looked up.
void lintCharacter(Program& program, const Definition* definition);

} // namespace kiln::mtl
