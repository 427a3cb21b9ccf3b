#pragma once

#include "lang/mtl/emit/character_folder.h"
#include "lang/mtl/tools/convert/mtl_writer.h"

#include <functional>

namespace kiln::mtl {

/// Checks a draft, and returns the lines that have errors.
using DraftChecker = std::function<LineSet(const Translation& draft)>;

/// Writes each file of CNS as MTL that plays alike.
Translation translateToMtl(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered,
                           const DraftChecker& check);

} // namespace kiln::mtl
