#pragma once

#include "core/session.h"
#include "rdef/resource.h"

namespace kiln::rdef {

/// Appends the resources that a script defines. Each script has its own symbols and types.
void parseScript(Session& session, SourceId script, std::vector<Resource>& resources);

} // namespace kiln::rdef
