#pragma once

#include "mecl/ecl_file.h"
#include "mecl/tables.h"

namespace kiln::mecl {

/// Source that compiles to a file that behaves the same. Throws `Malformed`.
std::string decompileFile(const Tables& tables, const EclFile& file);

} // namespace kiln::mecl
