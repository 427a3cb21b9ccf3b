#pragma once

#include "compilation/session.h"
#include "kiln/refactoring.h"

namespace kiln::tpt2 {

std::optional<NamedScript> scriptNamedAt(Session& session, const std::string& path, size_t line);
/// The edits are tried before they are given. It refuses if a call would then start another script, or none.
Refactoring renameScript(Session& session, const ScriptRenaming& renaming, const std::vector<std::string>& folders);

} // namespace kiln::tpt2
