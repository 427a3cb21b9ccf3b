#pragma once

#include "kiln/kiln.h"

namespace kiln::mecl {

/// For a folder that holds `.tecl` files: the sources in and below it, but for those that another includes.
std::vector<Unit> scriptsIn(const FileSystem& files, const std::string& folder, const std::vector<FolderEntry>& entries,
                            bool isNamed);

} // namespace kiln::mecl
