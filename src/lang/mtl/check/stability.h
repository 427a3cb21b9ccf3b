#pragma once

#include "lang/mtl/ir/statements.h"

namespace kiln::mtl {

/// Returns whether a condition that held before the first of these controllers may fail before the last.
bool mayChangeDuring(const Expr& condition, std::span<const Statement> controllers);

} // namespace kiln::mtl
