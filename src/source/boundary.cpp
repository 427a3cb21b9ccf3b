#include "source/boundary.h"

#include "support/paths.h"
#include "support/searching.h"
#include "support/text.h"

namespace kiln {
namespace {

/// A repository's own folder is no part of the work in it: it holds credentials, and commands that Git runs.
bool leavesWork(std::string_view step) { return step == ".." || equalsIgnoringCase(step, ".git"); }

bool liesIn(const std::string& folder, const std::string& path) {
    if (folder.empty() || path.empty()) return false;
    const std::string prefix = joinPath(folder, "");
    if (path == folder) return true;
    if (!path.starts_with(prefix) || (prefix.empty() && path.starts_with('/'))) return false;
    return !anyOf(split(std::string_view(path).substr(prefix.size()), '/'), leavesWork);
}

} // namespace

void Boundary::allow(const std::string& folder, std::string_view child) {
    const std::string real = files_->realPath(folder);
    folders_.push_back(child.empty() || real.empty() ? real : joinPath(real, child));
}

bool Boundary::holds(const std::string& path) const {
    if (!isSet()) return true;
    const std::string real = files_->realPath(path);
    return anyOf(folders_, [&](const std::string& folder) { return liesIn(folder, real); });
}

} // namespace kiln
