#pragma once

#include "kiln/kiln.h"
#include "support/paths.h"

namespace kiln::mecl {

/// thcrap describes a patch in this file. As an input, it stands for all that lies beside and below it.
inline constexpr std::string_view patchFileName = "patch.js";
inline bool isPatchPath(std::string_view path) { return fileNameOf(path) == patchFileName; }

/// Lists the files in and below a folder, except hidden ones.
std::vector<std::string> filesUnder(const FileSystem& files, const std::string& folder);
/// Keeps the sources, except those that another source includes.
std::vector<std::string> sourcesAmong(const FileSystem& files, std::vector<std::string> paths);

Unit unitOf(const std::string& input);
/// Lists the sources in and below a folder that holds some in thecl's syntax.
std::vector<Unit> scriptsIn(const FileSystem& files, const std::string& folder, const std::vector<FolderEntry>& entries,
                            bool isNamed);

} // namespace kiln::mecl
