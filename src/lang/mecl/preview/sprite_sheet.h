#pragma once

#include "compilation/session.h"

namespace kiln::mecl {

/// Returns a PNG with each sprite of an ANM file or its source, under its number.
std::string drawSpriteSheet(Session& session, const std::string& path);

} // namespace kiln::mecl
