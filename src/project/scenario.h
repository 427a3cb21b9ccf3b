#pragma once

#include "project/project.h"

namespace kiln {

/// Runs one test. The result's diagnostics are its failures. With `updates`, the result's artifact is the saved file,
/// if that has to change.
Result runScenario(const Project& project, const Scenario& scenario, const FileSystem& files, bool updates);

/// How a text differs from a saved file, a line to a note. Empty if it does not.
std::vector<Note> notesOnDifference(const std::string& savedBytes, std::string_view seen);

/// A report in JUnit's XML, with one result for each scenario.
std::string renderJunit(const Project& project, const std::vector<const Scenario*>& scenarios,
                        const std::vector<Result>& results);
/// The report of a project whose tests could not be run.
std::string renderJunit(const std::vector<Diagnostic>& errors);
bool isJunitReport(std::string_view text);

} // namespace kiln
