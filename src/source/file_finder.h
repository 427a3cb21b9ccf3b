#pragma once

#include "kiln/files.h"

#include <string_view>

namespace kiln {

/// Finds a file as Windows would: whatever its letter case and its code page, and with either kind of slash.
class FileFinder {
public:
    explicit FileFinder(const FileSystem& files) : files_(files) {}

    std::optional<std::string> find(const std::string& folder, std::string_view name);
    std::optional<std::string> folderIn(const std::string& folder, std::string_view name) const;

private:
    std::optional<std::string> findAsSpelt(const std::string& folder, std::string_view name);
    /// As it is spelt on the disk; unchanged if there is no such entry.
    std::string entryIn(const std::string& folder, std::string_view name);

    const FileSystem& files_;
    /// By folder, its entries by their names in lower case.
    std::map<std::string, std::map<std::string, std::string>> listings_;
};

} // namespace kiln
