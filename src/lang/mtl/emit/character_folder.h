#pragma once

#include "compilation/session.h"
#include "lang/mtl/check/program.h"

namespace kiln::mtl {

/// Compiles a character into `folder`, with copies of its assets. The program must be a new one.
void buildCharacter(Program& program, const std::string& path, const std::string& folder);

} // namespace kiln::mtl
