#pragma once

#include "core/language.h"
#include "mnu/menu.h"

namespace kiln::mnu {

/// Fills `program` with the menus of the files, with every value folded and every reference resolved.
void parseProgram(Session& session, Inputs inputs, Program& program);

} // namespace kiln::mnu
