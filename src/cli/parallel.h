#pragma once

#include "cli/command.h"

#include <functional>

namespace kiln::cli {

inline constexpr Option jobsOption{"jobs", 'j', "N", "work on N inputs at once (default: the number of cores, plus 2)"};

/// Calls `work` once with each index below `count`, on as many threads as `--jobs` allows.
void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work);

} // namespace kiln::cli
