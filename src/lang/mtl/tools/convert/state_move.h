#pragma once

#include "compilation/session.h"
#include "kiln/convert.h"

namespace kiln::mtl {

/// Moves the CNS state at a line into the file of the same name in another language, which the `.def` then names.
/// Returns nothing if no state is there, or if the move would change which state the engine runs.
std::optional<Refactoring> moveState(Session& session, const std::string& input, const std::string& path, size_t line,
                                     StateLanguage language);

} // namespace kiln::mtl
