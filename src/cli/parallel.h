#pragma once

#include "cli/command.h"
#include "cli/progress.h"
#include "kiln/workers.h"

#include <functional>

namespace kiln::cli {

inline constexpr Option jobsOption{"jobs", 'j', "N", "work on N inputs at once (default: the number of cores, plus 2)"};

inline constexpr Option threadsOption{"jobs", 'j', "N", "play on N threads (default: the number of cores)"};

/// Returns the threads that `--jobs` allows a search. They tell `progress` how far it is.
Workers workersFor(const Arguments& arguments, Progress& progress);

template <class Search> auto withWorkers(const Arguments& arguments, const Search& search) {
    Progress progress;
    return search(workersFor(arguments, progress));
}

/// Calls `work` once with each index below `count`, on as many threads as `--jobs` allows.
void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work);

} // namespace kiln::cli
