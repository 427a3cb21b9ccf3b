#pragma once

#include "cli/command.h"
#include "kiln/files.h"

#include <functional>

namespace kiln::cli {

inline constexpr Option watchOption{"watch", 0, "", "do it again whenever a file that was read changes"};

/// Does the work once or, with `--watch`, until the program is interrupted. It must read through the given files.
Exit onceOrWatching(const Arguments& arguments, const std::function<Exit(const FileSystem&)>& work);

} // namespace kiln::cli
