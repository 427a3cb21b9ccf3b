#pragma once

#include <atomic>
#include <condition_variable>
#include <thread>

namespace kiln::cli {

/// While it lives, a run that has taken over a second shows a status line, if standard error is a terminal.
class Progress {
public:
    explicit Progress(size_t total = 1);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    void advance() { ++done_; }
    void set(size_t done, size_t total) {
        done_ = done;
        total_ = total;
    }

private:
    void show();

    std::atomic<size_t> total_;
    std::atomic<size_t> done_ = 0;
    bool ended_ = false;
    std::mutex mutex_;
    std::condition_variable ending_;
    std::thread thread_;
};

template <class Work> auto withProgress(const Work& work) {
    const Progress progress;
    return work();
}

} // namespace kiln::cli
