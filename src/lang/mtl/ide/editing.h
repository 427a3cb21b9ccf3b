#pragma once

#include "ide/editing.h"
#include "lang/mtl/sema/program.h"

namespace kiln::mtl {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// Adds everything that the program defines to the session's index.
void indexProgram(const Program& program);

} // namespace kiln::mtl
