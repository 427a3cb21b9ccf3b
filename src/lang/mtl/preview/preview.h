#pragma once

#include "lang/language.h"

/// Each gives a PNG.
namespace kiln::mtl {

/// An animation, a sprite or a match, as the session's options ask.
std::string drawCharacter(Session& session, Inputs inputs, bool);

std::string drawMatch(Session& session, Inputs inputs);

} // namespace kiln::mtl
