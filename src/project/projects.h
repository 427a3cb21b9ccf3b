#pragma once

#include "project/project.h"

namespace kiln {

/// Finds the project that a file is in. Each is read once.
class Projects {
public:
    /// With a working folder, paths may be relative to it, and those of the projects are.
    explicit Projects(const FileSystem& files, std::string workingFolder = {})
        : files_(files), workingFolder_(std::move(workingFolder)) {}

    /// The nearest in or above a folder; null if there is none.
    const Project* inFolder(const std::string& folder) { return search(absolute(folder)); }
    /// Finds the project that a file or a folder lies in.
    const Project* around(const std::string& path);
    /// The first that has this file or folder, or the file's folder, among its inputs. Null if none has.
    const BuildTarget* targetOf(const Project& project, const std::string& path) const;
    /// The options of a file's target, or else of its project. Null outside a project.
    const Options* optionsOf(const std::string& path);

    /// The projects, by their absolute folders.
    const std::map<std::string, Project>& all() const { return projects_; }
    void forget();

private:
    std::string absolute(const std::string& path) const;
    const Project* search(const std::string& folder);

    const FileSystem& files_;
    std::string workingFolder_;
    std::map<std::string, Project> projects_;
    std::map<std::string, const Project*> nearest_;
    std::map<std::pair<const Project*, std::string>, const BuildTarget*> targets_;
};

} // namespace kiln
