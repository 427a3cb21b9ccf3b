#pragma once

#include "compilation/session.h"

namespace kiln {

/// The one among a folder's `units` that it stands for, where one program is needed. Fails if there is none.
const Unit& mainUnitOf(Session& session, const std::string& folder, std::span<const Unit> units);

} // namespace kiln
