#pragma once

#include "cli/command.h"
#include "kiln/files.h"

#include <functional>

namespace kiln::cli {

inline constexpr Option watchOption{"watch", 0, "", "do it again whenever a file that was read changes"};

/// It must read through the given files, and list the paths that it writes.
using Work = std::function<Exit(const FileSystem&, std::vector<std::string>& written)>;

/// Does the work once or, with `--watch`, until the program is interrupted.
Exit onceOrWatching(const Arguments& arguments, const Work& work);

} // namespace kiln::cli
