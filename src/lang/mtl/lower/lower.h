#pragma once

#include "lang/mtl/lower/allocator.h"

namespace kiln::mtl {

/// A character that needs nothing that the engines lack.
struct LoweredCharacter {
    Character character;
    Allocation allocation;
};

/// Adds the code that sets each state's locals, and gives every named variable its place. After an error, in this
/// stage or an earlier one, the allocation is empty.
LoweredCharacter lower(Session& session, Character checked);

} // namespace kiln::mtl
