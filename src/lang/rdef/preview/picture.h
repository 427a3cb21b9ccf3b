#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// Reports the vector and PNG icons that cannot be read.
void lintIcons(Session& session, const std::vector<Resource>& resources);

/// The icons and bitmaps that the options ask for, side by side in a PNG; or one vector icon, if the output is an
/// `.svg`. `file` is the place of resources that have none.
std::string pictureOf(Session& session, const std::vector<Resource>& resources, Span file);

} // namespace kiln::rdef
