#pragma once

#include "project/project.h"

namespace kiln {

/// Its diagnostics are the test's errors. With `updates`, its artifact is the saved file, if that has to change.
Result runScenario(const Project& project, const Scenario& scenario, const FileSystem& files, bool updates);

/// A report in JUnit's XML, with one result for each scenario.
std::string renderJunit(const Project& project, const std::vector<const Scenario*>& scenarios,
                        const std::vector<Result>& results);

} // namespace kiln
