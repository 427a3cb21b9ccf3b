#include "cli/batch.h"
#include "cli/console.h"
#include "cli/parallel.h"
#include "project/scenario.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

/// Those whose names hold one of the words, or all.
std::vector<const Scenario*> chosenScenarios(const Project& project, const std::vector<std::string>& words) {
    const auto holds = [](const Scenario& scenario, const std::string& word) {
        return scenario.name.find(word) != std::string::npos;
    };
    for (const std::string& word : words)
        if (!anyOf(project.scenarios, [&](const Scenario& each) { return holds(each, word); }))
            throw UsageError{formatted("no test has '{}' in its name", word)};
    std::vector<const Scenario*> chosen;
    for (const Scenario& scenario : project.scenarios)
        if (words.empty() || anyOf(words, [&](const std::string& word) { return holds(scenario, word); }))
            chosen.push_back(&scenario);
    return chosen;
}

Exit runTests(const Arguments& arguments) {
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const Project& project = planner.nearestProject();
    const std::vector<const Scenario*> scenarios = chosenScenarios(project, arguments.operands(0));
    if (scenarios.empty()) {
        complain(formatted("'{}' has no test", project.path));
        return Exit::badInput;
    }
    std::vector<Result> results(scenarios.size());
    runInParallel(arguments, results.size(), [&](size_t index) {
        results[index] = runScenario(project, *scenarios[index], disk, arguments.has("update"));
    });

    Result files;
    files.dependencies = {project.path};
    size_t failures = 0;
    // With the report on standard output, the lines for a reader go elsewhere.
    const auto say = [&](const std::string& line) {
        if (arguments.value("junit") == "-") return printError(line);
        printResult(line);
    };
    for (size_t index = 0; index < results.size(); ++index) {
        const Result& result = results[index];
        if (!result.ok()) ++failures;
        say(formatted("{:8}{}\n",
                      !result.ok()               ? "FAILED"
                      : result.artifacts.empty() ? "ok"
                                                 : "updated",
                      harmless(scenarios[index]->name)));
        printDiagnostics(result.diagnostics);
        files.artifacts.insert(files.artifacts.end(), result.artifacts.begin(), result.artifacts.end());
        files.dependencies.insert(files.dependencies.end(), result.dependencies.begin(), result.dependencies.end());
    }
    say(formatted("{} passed, {} failed\n", results.size() - failures, failures));
    if (arguments.has("junit")) {
        // The report may replace no saved result, not even one that is only read.
        for (const Scenario& scenario : project.scenarios)
            if (!scenario.saved.empty() && !arguments.has("update")) files.dependencies.push_back(scenario.saved);
        files.artifacts.push_back({arguments.value("junit"), renderJunit(project, scenarios, results)});
    }
    return std::max(finish(files), failures == 0 ? Exit::done : Exit::badInput);
}

constexpr Option testOptions[] = {
    {"update", 0, "", "save each trace or result that differs from its saved file"},
    {"junit", 0, "FILE", "also write a report in JUnit's XML"},
    jobsOption,
};

} // namespace

constinit const Command testCommand{"test",
                                    "run the project's tests, or those with these words in their names",
                                    "[WORD]...",
                                    testOptions,
                                    "  kiln test\n"
                                    "  kiln test boss --update\n"
                                    "  kiln test --junit report.xml\n",
                                    runTests};

} // namespace kiln::cli
