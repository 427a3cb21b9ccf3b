#pragma once

#include "ide/editing.h"
#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

extern const Editing editing;

/// The formatter.
std::string layOut(std::string_view text);

/// Adds the script's variables, constants and labels to the session's index.
void indexScript(Session& session, const CompiledScript& compiled);

} // namespace kiln::tpt2
