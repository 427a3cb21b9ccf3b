#pragma once

#include "lang/language.h"

namespace kiln::mecl {

/// The field, with a player who follows the arrow keys, and `slow`.
DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool compiled);

} // namespace kiln::mecl
