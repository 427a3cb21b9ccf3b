#pragma once

#include "ide/editing.h"

namespace kiln::rdef {

struct Type;

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// The type, and then its fields.
std::vector<Symbol> symbolsOf(const Type& type);

} // namespace kiln::rdef
