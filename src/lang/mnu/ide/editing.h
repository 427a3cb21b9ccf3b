#pragma once

#include "compilation/session.h"
#include "ide/editing.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// Adds the menus, their entries and the variables to the session's index.
void indexProgram(Session& session, const Program& program, const NameMap<Variable>& globals);

} // namespace kiln::mnu
