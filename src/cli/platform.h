#pragma once

#include <string>
#include <vector>

namespace kiln::cli {

/// Readies the process for one short run, and returns its arguments in UTF-8.
std::vector<std::string> startProcess(int count, char** words);

} // namespace kiln::cli
