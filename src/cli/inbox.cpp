#include "cli/inbox.h"

#include "rpc/framing.h"

#include <thread>
#include <unistd.h>
#include <utility>

namespace kiln::cli {

std::shared_ptr<Inbox> Inbox::open() {
    auto inbox = std::make_shared<Inbox>();
    std::thread([inbox] { inbox->fill(); }).detach();
    return inbox;
}

void Inbox::fill() {
    std::string input;
    std::vector<char> buffer(65536);
    for (bool isOpen = true; isOpen;) {
        const auto count = ::read(STDIN_FILENO, buffer.data(), static_cast<unsigned>(buffer.size()));
        isOpen = count > 0 || (count < 0 && errno == EINTR);
        if (count > 0) input.append(buffer.data(), static_cast<size_t>(count));
        const std::lock_guard lock(mutex_);
        while (std::optional<std::string> message = rpc::takeMessage(input)) messages_.push_back(std::move(*message));
        closed_ = !isOpen;
        arrived_.notify_one();
    }
}

bool Inbox::take(std::vector<std::string>& messages, bool mayWait) {
    std::unique_lock lock(mutex_);
    arrived_.wait(lock, [&] { return !mayWait || closed_ || !messages_.empty(); });
    messages = std::exchange(messages_, {});
    return !messages.empty() || !closed_;
}

} // namespace kiln::cli
