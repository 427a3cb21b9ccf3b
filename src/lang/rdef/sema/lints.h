#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"

namespace kiln::rdef {

/// Warns of resources that compile, but that Haiku will ignore or misread.
void lintResources(Session& session, const std::vector<Resource>& resources);
/// `wanted` is the size of a large or a mini icon.
void lintIconSize(Session& session, Span span, size_t wanted, size_t given);

} // namespace kiln::rdef
