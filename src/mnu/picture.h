#pragma once

#include "core/session.h"
#include "draw/image.h"
#include "mnu/menu.h"

namespace kiln::mnu {

/// The menu as the game first shows it, before any of its handlers has run.
draw::Image drawMenu(Session& session, const Menu& menu);

} // namespace kiln::mnu
