#include "cli/console.h"
#include "kiln/server.h"
#include "rpc/framing.h"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <unistd.h>

namespace kiln::cli {
namespace {

/// Reads on a thread of its own, so that an editor's writes never wait for a compilation.
class Inbox {
public:
    void fill() {
        std::string input;
        std::vector<char> buffer(65536);
        for (bool open = true; open;) {
            const auto count = ::read(STDIN_FILENO, buffer.data(), static_cast<unsigned>(buffer.size()));
            open = count > 0 || (count < 0 && errno == EINTR);
            if (count > 0) input.append(buffer.data(), static_cast<size_t>(count));
            const std::lock_guard lock(mutex_);
            while (std::optional<std::string> message = rpc::takeMessage(input))
                messages_.push_back(std::move(*message));
            closed_ = !open;
            arrived_.notify_one();
        }
    }

    /// Empty once the input has ended.
    std::vector<std::string> takeAll() {
        std::unique_lock lock(mutex_);
        arrived_.wait(lock, [this] { return closed_ || !messages_.empty(); });
        return std::exchange(messages_, {});
    }

private:
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::vector<std::string> messages_;
    bool closed_ = false;
};

Exit runLsp(const Arguments& arguments) {
    arguments.operands(0, 0);
    const auto inbox = std::make_shared<Inbox>();
    std::thread([inbox] { inbox->fill(); }).detach();
    const DiskFileSystem disk;
    bool connected = true;
    LanguageServer server(disk, [&](const std::string& message) {
        connected = connected && !writeFiles({{"-", rpc::framed(message)}});
    });
    while (connected && !server.exitStatus()) {
        const std::vector<std::string> messages = inbox->takeAll();
        if (messages.empty()) break;
        server.receive(messages);
    }
    return server.exitStatus() == 0 ? Exit::done : Exit::badInput;
}

constexpr Option lspOptions[] = {{"stdio", 0, "", "accepted for editors that pass it; there is no other transport"}};

} // namespace

constinit const Command lspCommand{
    "lsp", "the language server for editors, on the standard streams", "", lspOptions, "  kiln lsp\n", runLsp};

} // namespace kiln::cli
