#pragma once

#include "lang/mecl/format/ecl_file.h"
#include "lang/mecl/games/tables.h"

namespace kiln::mecl {

/// Source that compiles to a file that behaves the same. Throws `Malformed`.
std::string decompileFile(const Tables& tables, const EclFile& file);

} // namespace kiln::mecl
