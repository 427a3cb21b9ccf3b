#pragma once

#include <cstddef>
#include <functional>

namespace kiln {

/// The caller's threads, which a long search borrows. The result is the same on any number of them.
struct Workers {
    /// It calls the function once with each index below the count, in any order, and returns when all calls have. It
    /// must pass on an exception from one of them.
    std::function<void(size_t count, const std::function<void(size_t)>&)> forEach = [](size_t count, const auto& work) {
        for (size_t index = 0; index < count; ++index) work(index);
    };
    /// It is told how much of the work is done, from any of the threads.
    std::function<void(size_t done, size_t total)> showProgress = [](size_t, size_t) {};
};

} // namespace kiln
