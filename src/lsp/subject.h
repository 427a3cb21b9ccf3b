#pragma once

#include "lsp/workspace.h"

namespace kiln::lsp {

/// What a request works on: the project that a file is part of, its folder, or a list of files.
struct Subject {
    std::string language;
    std::vector<std::string> inputs;
    Options options;
};

Subject subjectOf(Workspace& workspace, const Json& parameters);

} // namespace kiln::lsp
