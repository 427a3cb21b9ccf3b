#pragma once

#include "kiln/files.h"

#include <memory>
#include <mutex>
#include <set>
#include <span>
#include <string_view>

namespace kiln {

/// Lists each folder once, however many files are looked for in it. Several threads may use it at once.
class FolderIndex {
public:
    struct Listing {
        /// The entries' names, by each way to read them in lower case.
        std::multimap<std::string, std::string> names;
        std::set<std::string> extensions;
    };

    const Listing& of(const FileSystem& files, const std::string& folder);

private:
    std::mutex mutex_;
    std::map<std::string, Listing> listings_;
};

/// Finds a file as Windows would: whatever its letter case and its code page, and with either kind of slash.
class FileFinder {
public:
    explicit FileFinder(const FileSystem& files, std::shared_ptr<FolderIndex> shared = {})
        : files_(files), index_(shared ? std::move(shared) : std::make_shared<FolderIndex>()) {}

    const FolderIndex::Listing& listingOf(const std::string& folder) { return index_->of(files_, folder); }

    std::optional<std::string> find(const std::string& folder, std::string_view name);
    std::optional<std::string> folderIn(const std::string& folder, std::string_view name) const;

private:
    std::optional<std::string> findAsSpelt(const std::string& folder, std::string_view name);
    /// Tries each spelling of the first part, since a game may have both `Alicia` and `ALICIA`.
    std::optional<std::string> findParts(const std::string& folder, std::span<const std::string_view> parts);

    const FileSystem& files_;
    std::shared_ptr<FolderIndex> index_;
};

} // namespace kiln
