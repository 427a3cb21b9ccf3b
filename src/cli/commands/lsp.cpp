#include "cli/console.h"
#include "kiln/server.h"
#include "support/format.h"
#include "support/limits.h"
#include "support/text.h"

#include <condition_variable>
#include <mutex>
#include <thread>
#include <unistd.h>

namespace kiln::cli {
namespace {

/// Takes the first whole message off the input. One without a usable length comes out empty, and so is refused.
std::optional<std::string> takeMessage(std::string& input) {
    constexpr std::string_view lengthField = "content-length:";
    const size_t headerEnd = input.find("\r\n\r\n");
    if (headerEnd == std::string::npos) {
        if (input.size() > limits::inputSize.most) input.clear();
        return std::nullopt;
    }
    // Whatever a broken message left before the field is passed over.
    const std::string header = lowerCased(std::string_view(input).substr(0, headerEnd));
    const size_t field = header.rfind(lengthField);
    const size_t digits = field + lengthField.size();
    uint64_t size = field == std::string::npos
                        ? 0
                        : parseUnsigned(trim(std::string_view(header).substr(digits, lineEnd(header, digits) - digits)))
                              .value_or(0);
    if (size > limits::inputSize.most) size = 0;
    if (input.size() - headerEnd - 4 < size) return std::nullopt;
    std::string message = input.substr(headerEnd + 4, size);
    input.erase(0, headerEnd + 4 + size);
    return message;
}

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
            while (std::optional<std::string> message = takeMessage(input)) messages_.push_back(std::move(*message));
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
        connected =
            connected && !writeFiles({{"-", formatted("Content-Length: {}\r\n\r\n", message.size()) + message}});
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
