#pragma once

#include "lang/mtl/lower/lower.h"

namespace kiln::mtl {

/// Writes the states of one file of CNS or MTL as ZSS, with their comments. It is empty if the engine runs none of
/// them.
std::string writeAsZss(Session& session, const LoweredCharacter& lowered, const SourceFile& file);

} // namespace kiln::mtl
