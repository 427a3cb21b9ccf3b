#pragma once

#include "compilation/session.h"

namespace kiln::mtl {

/// Warns of a stage's missing sprites and music, and of numbers that the engine would misread.
void checkStage(Session& session, const std::string& path);

} // namespace kiln::mtl
