#pragma once

#include "lang/tpt2/structure/statements.h"

#include <functional>

namespace kiln::tpt2 {

/// The actions as blocks that compile to jumps which take the same time. Each action's number stands before it as a
/// label. A script with a computed jump gets no blocks. `isNamed` tells whether a variable is written by its name.
Body structureOf(Trees trees, std::span<const Line> actions, const std::function<bool(const Node&)>& isNamed);
/// The actions as they are, with the same labels.
Body plainBodyOf(Trees trees, std::span<const Line> actions);

} // namespace kiln::tpt2
