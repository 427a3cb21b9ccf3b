#pragma once

#include "core/editing.h"
#include "mecl/expr.h"

namespace kiln::mecl {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

void indexSub(Index& index, const Sub& sub);
void indexLocals(Index& index, const Sub& sub, const Frame& frame);

} // namespace kiln::mecl
