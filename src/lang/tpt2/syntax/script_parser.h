#pragma once

#include "lang/tpt2/syntax/expression_parser.h"
#include "lang/tpt2/syntax/workspace.h"

namespace kiln::tpt2 {

/// Gives the script's names, impulses, conditions and statements. It has no actions yet.
CompiledScript parseScript(Session& session, Libraries& libraries, SourceId source, const std::string& name);

} // namespace kiln::tpt2
