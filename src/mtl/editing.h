#pragma once

#include "core/editing.h"
#include "mtl/program.h"

namespace kiln::mtl {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// Adds everything that the program defines to the session's index.
void indexProgram(const Program& program);

} // namespace kiln::mtl
