#include "cli/parallel.h"

#include "cli/progress.h"

#include <atomic>
#include <thread>

namespace kiln::cli {

void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work) {
    auto jobs = static_cast<size_t>(arguments.number("jobs", 0, 1, 1024));
    // Replacing a file waits for the disk, so a few more jobs than cores keep them busy.
    if (jobs == 0 && count > 1) jobs = std::thread::hardware_concurrency() + 2;
    Progress progress(count);
    std::atomic<size_t> next = 0;
    const auto drain = [&] {
        for (size_t index = next++; index < count; index = next++) {
            work(index);
            progress.advance();
        }
    };
    std::vector<std::thread> workers;
    while (workers.size() + 1 < std::min(jobs, count)) workers.emplace_back(drain);
    drain();
    for (std::thread& worker : workers) worker.join();
}

} // namespace kiln::cli
