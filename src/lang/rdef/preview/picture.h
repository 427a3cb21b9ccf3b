#pragma once

#include "compilation/session.h"
#include "draw/image.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// Reports the vector and PNG icons that cannot be read.
void lintIcons(Session& session, const std::vector<Resource>& resources);

/// The icons that the preview options ask for, side by side. `file` is the place of resources that have none.
draw::Image drawIcons(Session& session, const std::vector<Resource>& resources, Span file);

} // namespace kiln::rdef
