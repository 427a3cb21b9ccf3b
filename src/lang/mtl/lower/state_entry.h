#pragma once

#include "compilation/session.h"
#include "lang/mtl/ir/character.h"

namespace kiln::mtl {

/// Adds the code that sets each state's locals when it is entered.
Character withLocalsSetOnEntry(Session& session, Character character);

} // namespace kiln::mtl
