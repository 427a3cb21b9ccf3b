#pragma once

#include "lang/mtl/lower/lower.h"

/// Writes a character as CNS.
namespace kiln::mtl {

/// Those in this range of its states, but for ZSS's.
std::string writeStates(Session& session, const LoweredCharacter& lowered, size_t first, size_t end);
/// A file's sections that are not states.
std::string writeOtherSections(const SourceFile& file);
/// The result of compiling files without a `.def`.
std::string writeFile(Session& session, const LoweredCharacter& lowered);
/// Whether each of its states says which line of MTL it was compiled from.
bool isCompiledCns(std::string_view text);

} // namespace kiln::mtl
