#pragma once

#include "tpt2/expression_parser.h"
#include "tpt2/workspace.h"

namespace kiln::tpt2 {

CompiledScript compileScript(Session& session, Libraries& libraries, SourceId source, const std::string& name);

} // namespace kiln::tpt2
