#pragma once

#include "lang/mtl/check/program.h"

namespace kiln::mtl {

/// Whether testing the condition before each of these controllers may differ from testing it once, before the first.
bool mayChangeDuring(const Value& condition, std::span<const Line> controllers);

} // namespace kiln::mtl
