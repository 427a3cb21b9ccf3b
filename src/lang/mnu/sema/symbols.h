#pragma once

#include "compilation/session.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// Adds the menus, their entries and the variables to the session's index.
void indexProgram(Session& session, const Program& program, const NameMap<Variable>& globals);

} // namespace kiln::mnu
