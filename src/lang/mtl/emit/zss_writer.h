#pragma once

#include "lang/mtl/emit/character_folder.h"

namespace kiln::mtl {

/// Writes each file of CNS or MTL as ZSS that plays alike. The states with these numbers stay CNS.
Translation translateToZss(Session& session, const LoweredCharacter& lowered, const std::set<int32_t>& staying = {});

} // namespace kiln::mtl
