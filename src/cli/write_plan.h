#pragma once

#include "cli/write_record.h"
#include "kiln/kiln.h"
#include "platform/file_identity.h"

namespace kiln::cli {

/// What the command line lets a piece of work write.
struct Permission {
    /// The file that it names as the result, which may be replaced whatever it holds.
    std::string namedFile = {};
    /// Any other result must lie in one of these. With none, it may lie anywhere.
    std::vector<std::string> folders = {};
};

/// All that a command reads and will write, so that it can refuse before it has written anything. It holds the one rule
/// for replacing a file, which docs/cli.md states.
class WritePlan {
public:
    /// A file that was looked for in vain is an input too, since the next run would read what this one puts there.
    void addInput(std::string path) { inputs_.push_back(std::move(path)); }
    void addInputs(const std::vector<std::string>& paths) { inputs_.insert(inputs_.end(), paths.begin(), paths.end()); }
    /// Keeps other results away from a path that nothing is written to now. `origin` is for messages.
    void reserve(const std::string& path, const std::string& origin);
    /// The files must outlive the plan. They are written together or not at all.
    void addResults(const std::vector<Artifact>& files, const Permission& permission, const std::string& origin = {});

    /// Two results that are one file.
    const std::optional<std::string>& sharedResult() const { return sharedResult_; }
    /// Every reason not to write.
    std::vector<std::string> refusals();
    /// Writes everything, or nothing if there is a refusal. Returns what went wrong.
    std::vector<std::string> carryOut();

private:
    struct Group {
        const std::vector<Artifact>* files;
        Permission permission;
    };

    std::optional<std::string> refusalToReplace(const Artifact& file, bool isNamed);
    bool isEarlierResult(const ResultKind& kind, std::string_view old);

    DiskFileSystem disk_{DiskFileSystem::Streams::refused};
    std::vector<std::string> inputs_;
    std::vector<Group> groups_;
    std::map<FileIdentity, std::string> origins_;
    std::optional<std::string> sharedResult_;
    WriteRecord record_;
};

} // namespace kiln::cli
