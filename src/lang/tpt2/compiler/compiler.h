#pragma once

#include "lang/tpt2/syntax/compiled_script.h"
#include "lang/tpt2/syntax/workspace.h"

namespace kiln::tpt2 {

/// Parses a script, lowers its statements to actions, and optimises those if the options ask.
CompiledScript compileScript(Session& session, Libraries& libraries, SourceId source, const std::string& name);

} // namespace kiln::tpt2
