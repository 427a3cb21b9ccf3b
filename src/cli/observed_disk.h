#pragma once

#include "kiln/files.h"
#include "platform/system.h"

#include <mutex>
#include <set>

namespace kiln::cli {

/// The disk, remembering every answer that it gave: also that a file was missing.
class ObservedDisk final : public FileSystem {
public:
    explicit ObservedDisk(const FileSystem& disk) : disk_(disk) {}

    std::optional<std::string> read(const std::string& path, std::string& error) const override;
    FileKind kind(const std::string& path) const override;
    std::vector<FolderEntry> list(const std::string& folder) const override;
    std::string realPath(const std::string& path) const override { return disk_.realPath(path); }
    bool isStream(const std::string& path) const override { return disk_.isStream(path); }

    /// The files that were read or looked for.
    std::vector<std::string> consultedFiles() const;

    /// Takes the command's own results, once written, as known: they are no change.
    void accept(const std::vector<std::string>& written);
    /// Whether any answer would now be another.
    bool changed() const;

private:
    template <class Answer>
    void remember(std::map<std::string, Answer>& answers, const std::string& path, Answer answer) const;

    const FileSystem& disk_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, system::Status> contents_;
    mutable std::map<std::string, FileKind> kinds_;
    mutable std::map<std::string, std::set<std::string>> listings_;
};

} // namespace kiln::cli
