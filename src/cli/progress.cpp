#include "cli/progress.h"

#include "cli/console.h"
#include "support/format.h"

namespace kiln::cli {

Progress::Progress(size_t total) : total_(total) {
    if (errorsGoToTerminal()) thread_ = std::thread([this] { show(); });
}

Progress::~Progress() {
    if (!thread_.joinable()) return;
    {
        const std::lock_guard lock(mutex_);
        ended_ = true;
    }
    ending_.notify_one();
    thread_.join();
}

void Progress::show() {
    std::unique_lock lock(mutex_);
    int seconds = 0;
    while (!ending_.wait_for(lock, std::chrono::seconds(1), [this] { return ended_; }))
        printError(formatted("\r\033[Kkiln: {} of {} done, {} s", done_.load(), total_.load(), ++seconds));
    if (seconds > 0) printError("\r\033[K");
}

} // namespace kiln::cli
