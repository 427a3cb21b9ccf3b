#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// Appends the resources that a script defines. Each script has its own symbols and types.
void parseScript(Session& session, SourceId script, std::vector<Resource>& resources);

} // namespace kiln::rdef
