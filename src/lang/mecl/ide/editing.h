#pragma once

#include "ide/editing.h"
#include "lang/mecl/sema/expr.h"

namespace kiln::mecl {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

void indexSub(Index& index, const Sub& sub);
void indexLocals(Index& index, const Sub& sub, const Frame& frame);

} // namespace kiln::mecl
