#include "cli/watch.h"

#include "cli/console.h"
#include "core/system.h"

#include <mutex>
#include <thread>

namespace kiln::cli {
namespace {

/// Remembers every answer that the disk gave, so that a missing include's arrival is noticed too.
class WatchedFiles final : public FileSystem {
public:
    std::optional<std::string> read(const std::string& path, std::string& error) const override {
        remember(contents_, path, system::statusOf(path));
        return disk_.read(path, error);
    }
    FileKind kind(const std::string& path) const override { return remember(kinds_, path, disk_.kind(path)); }
    std::vector<FolderEntry> list(const std::string& folder) const override {
        remember(listings_, folder, {});
        return disk_.list(folder);
    }

    /// The work's own output must not count as a change, so names are taken once it is written.
    void settle(const std::string& output) {
        for (auto& [folder, names] : listings_) names = namesIn(folder);
        for (auto& [path, known] : kinds_)
            if (path == output || disk_.kind(path) == FileKind::folder) known = disk_.kind(path);
    }

    bool changed() const {
        const auto differs = [](const auto& answers, const auto& ask) {
            return std::any_of(answers.begin(), answers.end(),
                               [&](const auto& answer) { return ask(answer.first) != answer.second; });
        };
        return differs(contents_, system::statusOf) ||
               differs(kinds_, [&](const std::string& path) { return disk_.kind(path); }) ||
               differs(listings_, [&](const std::string& folder) { return namesIn(folder); });
    }

private:
    template <class Answer>
    Answer remember(std::map<std::string, Answer>& answers, const std::string& path, Answer answer) const {
        const std::lock_guard lock(mutex_);
        answers.emplace(path, answer);
        return answer;
    }

    std::vector<std::string> namesIn(const std::string& folder) const {
        std::vector<std::string> names;
        for (const FolderEntry& entry : disk_.list(folder))
            if (!entry.name.starts_with('.')) names.push_back(entry.name);
        return names;
    }

    DiskFileSystem disk_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, system::Status> contents_;
    mutable std::map<std::string, FileKind> kinds_;
    mutable std::map<std::string, std::vector<std::string>> listings_;
};

} // namespace

Exit onceOrWatching(const Arguments& arguments, const std::function<Exit(const FileSystem&)>& work) {
    if (!arguments.has("watch")) return work(DiskFileSystem());
    for (const std::string& operand : arguments.operands(1))
        if (operand == "-") throw UsageError{"standard input cannot be watched"};
    // Polling sees what notifications miss: shared folders, and editors that save by renaming.
    constexpr std::chrono::milliseconds interval(100);
    for (;;) {
        WatchedFiles files;
        const Exit outcome = work(files);
        files.settle(arguments.value("output"));
        printError(outcome == Exit::done ? "kiln: done; watching for changes\n"
                                         : "kiln: failed; watching for changes\n");
        while (!files.changed()) std::this_thread::sleep_for(interval);
        // A save may take several steps.
        std::this_thread::sleep_for(interval / 4);
    }
}

} // namespace kiln::cli
