#pragma once

#include "ide/index.h"
#include "lang/rdef/sema/types.h"

namespace kiln::rdef {

/// An editor's symbols for the type, and then for its fields.
std::vector<Symbol> symbolsOf(const Type& type);

} // namespace kiln::rdef
