#pragma once

#include "platform/file_identity.h"

#include <map>
#include <vector>

namespace kiln::cli {

/// All that a command reads and will write, so that it can refuse before it has written anything.
class WritePlan {
public:
    /// Also for a file that was looked for in vain: the next run would read what this one puts there.
    void addInput(std::string path) { inputs_.push_back(std::move(path)); }
    /// `origin` names what the result is made from, for messages.
    void addResult(const std::string& path, const std::string& origin);

    /// Two results that are one file.
    const std::optional<std::string>& sharedResult() const { return sharedResult_; }
    /// That, or a result that is an input.
    std::optional<std::string> conflict() const;

private:
    std::vector<std::string> inputs_;
    std::map<FileIdentity, std::string> origins_;
    std::optional<std::string> sharedResult_;
};

} // namespace kiln::cli
