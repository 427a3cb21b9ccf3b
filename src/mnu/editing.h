#pragma once

#include "core/editing.h"
#include "core/session.h"
#include "mnu/menu.h"

namespace kiln::mnu {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// Adds the menus, their entries and the variables to the session's index.
void indexProgram(Session& session, const Program& program, const NameMap<Variable>& globals);

} // namespace kiln::mnu
