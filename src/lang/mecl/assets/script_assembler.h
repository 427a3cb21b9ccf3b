#pragma once

#include "lang/mecl/assets/source_reader.h"

namespace kiln::mecl {

/// A script that says this gets no mark at its end.
inline constexpr Declaration fallThrough{"fallThrough", "", ""};
/// This is an instruction whose data are not whole words.
inline constexpr std::string_view rawInstructionName = "raw";

/// Compiles a section's instructions, and passes its `declarations` to `handle`.
TimedScript assembleScript(SourceReader& reader, const Statement& section, const InstructionSet& set,
                           const Declarations& declarations, const SourceReader::Handler& handle);

} // namespace kiln::mecl
