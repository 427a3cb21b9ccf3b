#pragma once

#include "kiln/refactoring.h"
#include "lsp/workspace.h"

namespace kiln::lsp {

/// Adds the code actions that rewrite what is under the cursor, as far as the request asks for that kind.
void addRefactorings(Workspace& workspace, const View& view, const Json& parameters, Json& actions);

/// The edit to the workspace that renames a script. Throws `RequestError` if it cannot be made.
Json changesToRename(Workspace& workspace, const ScriptRenaming& renaming);

} // namespace kiln::lsp
