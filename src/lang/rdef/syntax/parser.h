#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// The resources that a script defines. Each script has its own symbols and types.
std::vector<Resource> parseScript(Session& session, SourceId script);

} // namespace kiln::rdef
