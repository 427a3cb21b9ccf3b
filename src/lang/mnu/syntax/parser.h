#pragma once

#include "lang/language.h"
#include "lang/mnu/ir/menu.h"

namespace kiln::mnu {

/// The menus of the files, with every value folded and every reference resolved.
Program parseProgram(Session& session, const PolicyScope& policy, Inputs inputs);

} // namespace kiln::mnu
