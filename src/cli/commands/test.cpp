#include "cli/batch.h"
#include "cli/console.h"
#include "cli/parallel.h"
#include "diagnostics/catalogue.h"
#include "project/scenario.h"
#include "support/format.h"
#include "support/searching.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

/// The tests whose names hold one of the words. With no words, all tests.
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

/// If there is nothing to run, an earlier report must not stay to say that all is well.
const Project& projectOrReport(const Arguments& arguments, JobPlanner& planner) {
    std::vector<Diagnostic> errors;
    try {
        const Project& project = planner.nearestProject();
        if (!project.scenarios.empty()) return project;
        errors.push_back(diagnosticOf(say::noInput, {}, formatted("'{}' has no test", project.path)));
        complain(errors[0].message);
        throw InputError{};
    } catch (...) {
        Result report;
        // The project cannot say which files are its saved traces, so only a report is replaced.
        if (arguments.has("junit"))
            report.artifacts.push_back({arguments.value("junit"),
                                        renderJunit(errors.empty() ? planner.diagnostics() : errors),
                                        {isJunitReport, false}});
        finish(report, {});
        throw;
    }
}

std::vector<std::string> saveFiles(const Arguments& arguments, const JobPlanner& planner, const Project& project,
                                   const std::vector<const Scenario*>& scenarios, const std::vector<Result>& results) {
    WritePlan plan;
    plan.addInputs(planner.projectSources());
    std::set<std::string> updated;
    for (size_t index = 0; index < results.size(); ++index) {
        plan.addInputs(results[index].dependencies);
        plan.addResults(results[index].artifacts, planner.permissionIn(project), scenarios[index]->name);
        for (const Artifact& file : results[index].artifacts) updated.insert(file.path);
    }
    std::vector<Artifact> report;
    if (arguments.has("junit")) {
        // The report may replace no saved result, not even one that is only read.
        for (const Scenario& scenario : project.scenarios)
            if (!scenario.saved.empty() && !updated.contains(scenario.saved)) plan.addInput(scenario.saved);
        report.push_back({arguments.value("junit"), renderJunit(project, scenarios, results)});
        plan.addResults(report, {report[0].path}, "--junit");
    }
    return plan.carryOut();
}

std::string_view verdictOn(const Result& result, bool isSaved) {
    if (!result.ok()) return "FAILED";
    if (result.artifacts.empty()) return "ok";
    return isSaved ? "updated" : "FAILED";
}

Exit runTests(const Arguments& arguments) {
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const Project& project = projectOrReport(arguments, planner);
    const std::vector<const Scenario*> scenarios = chosenScenarios(project, arguments.operands(0));
    std::vector<Result> results(scenarios.size());
    runInParallel(arguments, results.size(), [&](size_t index) {
        Scenario scenario = *scenarios[index];
        scenario.options.allowedFolders = planner.allowedFolders();
        results[index] = runScenario(project, scenario, disk, arguments.has("update"));
    });
    const std::vector<std::string> problems = saveFiles(arguments, planner, project, scenarios, results);

    // With the report on standard output, the lines for a reader go elsewhere.
    const auto say = [&](const std::string& line) {
        if (arguments.value("junit") == "-") return printError(line);
        printResult(line);
    };
    size_t failures = 0;
    for (size_t index = 0; index < results.size(); ++index) {
        const std::string_view verdict = verdictOn(results[index], problems.empty());
        if (verdict == "FAILED") ++failures;
        say(formatted("{:8}{}\n", verdict, harmless(scenarios[index]->name)));
        printDiagnostics(results[index].diagnostics);
    }
    say(formatted("{} passed, {} failed\n", results.size() - failures, failures));
    return complainOf(problems) || failures > 0 ? Exit::badInput : Exit::done;
}

constexpr Option testOptions[] = {
    {"update", 0, "", "save each trace or result that differs from its saved file"},
    {"junit", 0, "FILE", "also write a report in JUnit's XML"},
    jobsOption,
    allowOption,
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
