#pragma once

#include "cli/command.h"
#include "kiln/kiln.h"

#include <functional>

/// What `build` and `check` share: many inputs, on all cores.
namespace kiln::cli {

inline constexpr Option jobsOption{"jobs", 'j', "N", "compile N inputs at once (default: the number of cores, plus 2)"};

struct Batch {
    std::vector<Unit> units;
    /// False if an operand was missing or held no source; that has been reported.
    bool complete = true;
};

/// The units that the operands name, with their outputs placed as `--output` asks.
Batch planBatch(const Arguments& arguments, const FileSystem& files);
Options batchOptions(const Arguments& arguments);
/// Calls `work` once with each index below `count`, on as many threads as `--jobs` allows.
void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work);

} // namespace kiln::cli
