#pragma once

#include "kiln/files.h"

namespace kiln {

/// The folders that a project or a character must stay inside. No spelling and no link leads out of them.
class Boundary {
public:
    explicit Boundary(const FileSystem& files) : files_(&files) {}

    /// With `child`, only that folder in it, and not where it leads if it is a link.
    void allow(const std::string& folder, std::string_view child = {});
    /// Until a folder is allowed, there is no boundary.
    bool isSet() const { return !folders_.empty(); }
    bool holds(const std::string& path) const;

private:
    const FileSystem* files_;
    /// Real paths.
    std::vector<std::string> folders_;
};

} // namespace kiln
