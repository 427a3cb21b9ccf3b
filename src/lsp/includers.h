#pragma once

#include "kiln/files.h"

namespace kiln::lsp {

/// The file itself, then the neighbours that name it, those that name them, and so on. A file can include another only
/// by its name, so just these need to be compiled to find what it is a part of.
std::vector<std::string> possibleIncluders(const FileSystem& files, const std::string& path,
                                           const std::vector<std::string>& neighbours);

} // namespace kiln::lsp
