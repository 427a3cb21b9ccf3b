#pragma once

#include "lang/mecl/codegen/script_builder.h"

namespace kiln::mecl {

/// Reports each dialogue, animation and sprite that an enemy script asks for, and that the file for it lacks. It says
/// nothing of a file that is not there, since a mod leaves most files to the game.
void lintAssetUses(Session& session, const Tables& tables, const std::string& path, const EclFile& file,
                   const Origins& origins);

} // namespace kiln::mecl
