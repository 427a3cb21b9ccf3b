#pragma once

#include "core/language.h"
#include "mnu/menu.h"

namespace kiln::mnu {

/// The menus of the files, with every value folded and every reference resolved.
Program parseProgram(Session& session, Inputs inputs);

} // namespace kiln::mnu
