#pragma once

#include "lang/mecl/assets/source_writer.h"
#include "lang/mecl/games/asset_tables.h"

namespace kiln::mecl {

/// Adds a script's instructions, times and labels to the section that is being written.
void disassembleScript(SourceWriter& writer, const TimedScript& script, const InstructionSet& set);

} // namespace kiln::mecl
