#pragma once

#include "lang/language.h"

namespace kiln::mtl {

/// Writes a character, or one file of states, into the session's output folder as ZSS, and proves that it plays alike.
void convertToZss(Session& session, const std::string& input);

} // namespace kiln::mtl
