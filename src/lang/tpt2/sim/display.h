#pragma once

#include "lang/language.h"

namespace kiln::tpt2 {

/// The canvas and the windows. The scripts wait for impulses when they have ended.
DisplayedWorld loadDisplay(Session& session, Inputs inputs, bool compiled);

} // namespace kiln::tpt2
