#pragma once

#include "compilation/session.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// Warns of what looks wrong on the screen, or cannot be reached by the keys.
void lintMenu(Session& session, const Menu& menu);

} // namespace kiln::mnu
