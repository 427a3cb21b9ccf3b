#pragma once

#include "lang/tpt2/ir/trees.h"

namespace kiln::tpt2 {

/// What gives the entry at `index` from strings that hold them all. The entries are constants of one type.
const Node* lookUpInTable(Trees trees, std::span<const Node* const> entries, const Node* index);

} // namespace kiln::tpt2
