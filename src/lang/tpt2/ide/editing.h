#pragma once

#include "ide/editing.h"
#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// 1 for a line that opens a block, and -1 for one that closes it.
int blockStepOf(std::string_view line);

/// The owner of the symbols that an `:import` can name.
inline constexpr std::string_view libraryOwner = "import";
/// Adds the scripts that this one could import to the session's index.
void indexLibraries(Session& session, const std::string& path);

/// Adds the script's names, and what its lines cost, to the session's index.
void indexScript(Session& session, const CompiledScript& compiled);

} // namespace kiln::tpt2
