#pragma once

#include <span>
#include <string>

namespace kiln::tpt2 {

/// What an editor lists of a script that was exported or imported.
struct ScriptSummary {
    std::string name;
    size_t impulses = 0;
    size_t conditions = 0;
    size_t actions = 0;
    /// An imported script has its source here, and its workspace if it comes from a backup.
    std::string text = {};
    std::string workspace = {};
};

/// Gives the JSON for `Result::details`.
std::string detailsOf(std::span<const ScriptSummary> scripts);

} // namespace kiln::tpt2
