#pragma once

#include "lang/language.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// Fills `program` with the menus of the files, with every value folded and every reference resolved.
void parseProgram(Session& session, const PolicyScope& policy, Inputs inputs, Program& program);

} // namespace kiln::mnu
