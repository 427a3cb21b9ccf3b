#pragma once

#include "lang/mtl/assets/character_assets.h"
#include "lang/mtl/lower/lower.h"

namespace kiln::mtl {

/// `zssSource` is for a character that its author goes on with.
enum class OutputForm : uint8_t { cns, zss, zssSource };

/// Produces the folder of a built character: its compiled states, a `.def` that names them, and its assets.
void writeCharacter(Session& session, const CharacterFiles& files, const LoweredCharacter& lowered, Assets&& assets,
                    const std::string& folder, OutputForm form);

} // namespace kiln::mtl
