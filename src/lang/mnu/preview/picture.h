#pragma once

#include "compilation/session.h"
#include "draw/image.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// The menu as the game first shows it, before any of its handlers has run.
draw::Image drawMenu(Session& session, const Menu& menu);

} // namespace kiln::mnu
