#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace kiln::cli {

/// The messages on standard input. It reads on a thread of its own, so that an editor's writes never wait.
class Inbox {
public:
    static std::shared_ptr<Inbox> open();

    /// Takes the messages that have come, and waits for one if it `mayWait`. Returns false once the input has ended and
    /// all are taken.
    bool take(std::vector<std::string>& messages, bool mayWait = true);

private:
    void fill();

    std::mutex mutex_;
    std::condition_variable arrived_;
    std::vector<std::string> messages_;
    bool closed_ = false;
};

} // namespace kiln::cli
