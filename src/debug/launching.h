#pragma once

#include "kiln/simulation.h"
#include "project/projects.h"

#include <set>

namespace kiln {

/// What is to be debugged.
struct Debuggee {
    /// If this is empty, the input decides.
    std::string language;
    std::vector<std::string> inputs;
    Options options;
    /// A test ends after `RunOptions::frames`.
    bool isTest = false;
};

/// A target or a test. No name means the only target. Throws `DebugError`, also if there is no project.
Debuggee findMember(const Project* project, const std::string& name);
/// A file or a folder, or the target that it is an input of; or else a member of the project in `folder`.
Debuggee findDebuggee(Projects& projects, const FileSystem& files, const std::string& name, const std::string& folder);

/// A compiled file is debugged as the source that it decompiles to. Those files are named in `decompiled`.
Launch launchForDebugging(Debuggee debuggee, const FileSystem& files, std::set<std::string>& decompiled);

} // namespace kiln
