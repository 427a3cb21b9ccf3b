#pragma once

#include "ide/index.h"
#include "lang/rdef/sema/types.h"

namespace kiln::rdef {

/// For an editor: the type, and then its fields.
std::vector<Symbol> symbolsOf(const Type& type);

} // namespace kiln::rdef
