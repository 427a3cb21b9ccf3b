#include "project/projects.h"

#include "support/paths.h"

namespace kiln {

std::string Projects::absolute(const std::string& path) const { return normalPath(joinPath(workingFolder_, path)); }

const Project* Projects::search(const std::string& folder) {
    if (const auto known = nearest_.find(folder); known != nearest_.end()) return known->second;
    const Project* found = nullptr;
    const std::string path = joinPath(folder, projectFileName);
    if (files_.kind(path) == FileKind::file) {
        found = &(projects_[folder] =
                      readProject(files_, workingFolder_.empty() ? path : relativePath(workingFolder_, path)));
        for (const BuildTarget& target : found->targets)
            for (const std::string& input : target.inputs) targets_.emplace(std::pair(found, absolute(input)), &target);
    } else if (const std::string above = folderOf(folder); !above.empty() && above != folder) {
        found = search(above);
    }
    nearest_[folder] = found;
    return found;
}

const Project* Projects::around(const std::string& path) {
    if (path == "-") return nullptr;
    return search(files_.kind(path) == FileKind::folder ? absolute(path) : folderOf(absolute(path)));
}

const BuildTarget* Projects::targetOf(const Project& project, const std::string& path) const {
    for (const std::string& input : {absolute(path), folderOf(absolute(path))})
        if (const auto found = targets_.find({&project, input}); found != targets_.end()) return found->second;
    return nullptr;
}

const Options* Projects::optionsOf(const std::string& path) {
    const Project* project = around(path);
    const BuildTarget* target = project ? targetOf(*project, path) : nullptr;
    if (target) return &target->options;
    return project ? &project->options : nullptr;
}

void Projects::forget() {
    targets_.clear();
    nearest_.clear();
    projects_.clear();
}

} // namespace kiln
