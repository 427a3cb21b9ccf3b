#include "cli/parallel.h"

#include <atomic>
#include <thread>

namespace kiln::cli {
namespace {

/// Returns 0 without the option.
size_t jobsIn(const Arguments& arguments) { return static_cast<size_t>(arguments.number("jobs", 0, 1, 1024)); }

/// If some calls throw, the exception of the lowest index is passed on, so that it is the same on every run.
void forEachOnThreads(size_t jobs, size_t count, const std::function<void(size_t)>& work) {
    std::atomic<size_t> next = 0;
    std::vector<std::exception_ptr> failures(count);
    const auto drain = [&] {
        for (size_t index = next++; index < count; index = next++) {
            try {
                work(index);
            } catch (...) {
                failures[index] = std::current_exception();
                next = count;
            }
        }
    };
    std::vector<std::thread> workers;
    while (workers.size() + 1 < std::min(jobs, count)) workers.emplace_back(drain);
    drain();
    for (std::thread& worker : workers) worker.join();
    for (const std::exception_ptr& failure : failures)
        if (failure) std::rethrow_exception(failure);
}

} // namespace

Workers workersFor(const Arguments& arguments, Progress& progress) {
    size_t jobs = jobsIn(arguments);
    if (jobs == 0) jobs = std::thread::hardware_concurrency();
    return {[jobs](size_t count, const std::function<void(size_t)>& work) { forEachOnThreads(jobs, count, work); },
            [&progress](size_t done, size_t total) { progress.set(done, total); }};
}

void runInParallel(const Arguments& arguments, size_t count, const std::function<void(size_t)>& work) {
    size_t jobs = jobsIn(arguments);
    // Replacing a file waits for the disk, so a few more jobs than cores keep them busy.
    if (jobs == 0 && count > 1) jobs = std::thread::hardware_concurrency() + 2;
    Progress progress(count);
    forEachOnThreads(jobs, count, [&](size_t index) {
        work(index);
        progress.advance();
    });
}

} // namespace kiln::cli
