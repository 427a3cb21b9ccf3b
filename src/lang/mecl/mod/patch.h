#pragma once

#include "compilation/session.h"

namespace kiln::mecl {

/// Makes a thcrap patch in the folder `output`. The sources beside and below `input`, a `patch.js`, are compiled, and
/// other files are copied.
void buildPatch(Session& session, const std::string& input, const std::string& output);

/// Makes a project in `folder`, for a patch that has the sources of these files of a game's.
void startPatch(Session& session, std::span<const std::string> inputs, const std::string& folder);

} // namespace kiln::mecl
