#pragma once

#include "lsp/workspace.h"

namespace kiln::lsp {

/// Adds the code actions that rewrite what is under the cursor, as far as the request asks for that kind.
void addRefactorings(Workspace& workspace, const View& view, const Json& parameters, Json& actions);

} // namespace kiln::lsp
