#pragma once

#include "kiln/kiln.h"

namespace kiln::mecl {

/// Lists the sources in and below a folder that holds `.tecl` files, except those that another source includes.
std::vector<Unit> scriptsIn(const FileSystem& files, const std::string& folder, const std::vector<FolderEntry>& entries,
                            bool isNamed);

} // namespace kiln::mecl
