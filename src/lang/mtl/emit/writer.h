#pragma once

#include "lang/mtl/lower/lower.h"

/// Writes a character as CNS.
namespace kiln::mtl {

/// Writes this range of the character's states, except those of ZSS.
std::string writeStates(Session& session, const LoweredCharacter& lowered, size_t first, size_t end);
/// A file's sections that are not states.
std::string writeOtherSections(const SourceFile& file);
/// The result of compiling files without a `.def`.
std::string writeFile(Session& session, const LoweredCharacter& lowered);
/// Returns whether each state in the text says which line of MTL it was compiled from.
bool isCompiledCns(std::string_view text);

} // namespace kiln::mtl
