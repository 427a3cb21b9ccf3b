#pragma once

#include "ide/editing.h"

namespace kiln::mnu {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

} // namespace kiln::mnu
