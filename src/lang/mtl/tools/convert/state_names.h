#pragma once

#include "lang/mtl/ir/character.h"
#include "lang/mtl/tools/convert/name_pool.h"

namespace kiln::mtl {

/// The key is a state's number.
using StateNames = std::map<int32_t, std::string>;

/// Names the common states, and each state of CNS that has a comment or a command to take a name from.
StateNames nameStates(const Sources& sources, const Character& character, NamePool& pool);

} // namespace kiln::mtl
