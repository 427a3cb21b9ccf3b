#pragma once

#include "lang/language.h"

namespace kiln::mtl {

/// A PNG of an animation, a sprite or a match, as the session's options ask.
std::string drawCharacter(Session& session, Inputs inputs, bool);

std::string drawMatch(Session& session, Inputs inputs);

/// A match whose first player follows the held keys.
DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool);

} // namespace kiln::mtl
