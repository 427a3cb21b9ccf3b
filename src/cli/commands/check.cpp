#include "cli/batch.h"
#include "cli/console.h"
#include "cli/parallel.h"
#include "project/baseline.h"
#include "source/encoding.h"
#include "support/format.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

constexpr Option reportFormatOption{"format", 0, "FORMAT",
                                    "text on standard error, or json or sarif on standard output", "text json sarif"};

enum class Format { text, json, sarif };

std::string baselinePathOf(const Arguments& arguments, JobPlanner& planner) {
    if (arguments.has("baseline")) return arguments.value("baseline");
    // A project's baseline is for all of it, and would lose what is not checked now.
    const bool isWhole = arguments.operands(0).empty() && !arguments.has("target") && !arguments.has("language");
    if (isWhole && !planner.nearestProject().baselinePath.empty()) return planner.nearestProject().baselinePath;
    throw UsageError{"'--update-baseline' needs '--baseline', or a whole project that names a baseline"};
}

std::shared_ptr<const Baseline> readBaseline(const std::string& path, const FileSystem& files) {
    std::string error;
    if (const std::optional<std::string> bytes = files.read(path, error)) return parseBaseline(decodeSource(*bytes));
    complain(formatted("cannot read '{}': {}", path, error));
    throw InputError{};
}

/// Leaves only the errors to report.
Exit updateBaseline(const std::string& path, const Permission& permission, const std::vector<Result>& results,
                    Result all) {
    Baseline baseline;
    for (const Result& result : results) addToBaseline(baseline, result.diagnostics);
    std::erase_if(all.diagnostics, [](const Diagnostic& each) { return each.severity == Severity::warning; });
    all.artifacts.push_back({path, baselineText(baseline), {isBaseline, false}});
    return finish(all, permission);
}

/// Lists the units' summaries, if there are several or a file listed them. A lone unit's diagnostics say it all.
std::string summariesOf(const Arguments& arguments, const std::vector<Job>& jobs, const std::vector<Result>& results) {
    std::string text;
    size_t count = 0;
    for (size_t index = 0; index < jobs.size(); ++index) {
        if (results[index].summary.empty()) continue;
        text += formatted("{}: {}\n", harmless(jobs[index].inputs[0]), results[index].summary);
        ++count;
    }
    const std::vector<std::string>& operands = arguments.operands(0);
    const bool isListed = operands.size() == 1 && jobs.size() > 1 && jobs[0].inputs[0] == operands[0];
    return count > 1 || isListed ? text : "";
}

/// Repeats are grouped, but not across the units that have a summary, each of which should show its own causes.
void printByUnit(const std::vector<Result>& results) {
    std::vector<Diagnostic> rest;
    for (const Result& result : results) {
        if (result.summary.empty())
            rest.insert(rest.end(), result.diagnostics.begin(), result.diagnostics.end());
        else
            printDiagnostics(result.diagnostics);
    }
    printDiagnostics(rest);
}

void printReport(Format format, const std::vector<Diagnostic>& diagnostics) {
    if (format != Format::text)
        printResult(format == Format::json ? renderJson(diagnostics) : renderSarif(diagnostics));
}

/// A program that reads the report must not take a project that does not load for one without errors.
std::vector<Job> jobsOrReport(JobPlanner& planner, Format format) {
    try {
        return planner.batch();
    } catch (...) {
        if (!planner.diagnostics().empty()) printReport(format, planner.diagnostics());
        throw;
    }
}

Exit runCheck(const Arguments& arguments) {
    const auto format = static_cast<Format>(arguments.choice(reportFormatOption));
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const std::vector<Job> jobs = jobsOrReport(planner, format);
    const bool updates = arguments.has("update-baseline");
    const std::string updatedPath = updates ? baselinePathOf(arguments, planner) : "";
    const auto baseline =
        arguments.has("baseline") && !updates ? readBaseline(arguments.value("baseline"), disk) : nullptr;

    std::vector<Result> results(jobs.size());
    runInParallel(arguments, jobs.size(), [&](size_t index) {
        Options options = *jobs[index].options;
        options.lint = options.checksOnly = true;
        if (baseline) options.warnings.baseline = baseline;
        if (updates) options.warnings = {options.warnings.ignored, {}, false, nullptr, true};
        results[index] = compile(jobs[index].language, jobs[index].inputs, disk, options);
        results[index].artifacts.clear();
    });

    Result all;
    for (const auto& [folder, project] : planner.projects().all()) all.dependencies.push_back(project.path);
    for (const Result& result : results) {
        all.diagnostics.insert(all.diagnostics.end(), result.diagnostics.begin(), result.diagnostics.end());
        all.dependencies.insert(all.dependencies.end(), result.dependencies.begin(), result.dependencies.end());
    }
    if (updates && planner.isComplete()) {
        const Permission permission =
            arguments.has("baseline") ? Permission{updatedPath} : planner.permissionIn(planner.nearestProject());
        return updateBaseline(updatedPath, permission, results, std::move(all));
    }
    if (format == Format::text) {
        printByUnit(results);
        printResult(summariesOf(arguments, jobs, results));
    }
    all.diagnostics.insert(all.diagnostics.begin(), planner.diagnostics().begin(), planner.diagnostics().end());
    printReport(format, all.diagnostics);
    return planner.isComplete() && all.ok() ? Exit::done : Exit::badInput;
}

constexpr Option checkOptions[] = {
    reportFormatOption,
    {"baseline", 0, "FILE", "leave out the warnings that FILE lists"},
    {"update-baseline", 0, "", "write all present warnings into the baseline"},
    targetOption,
    jobsOption,
    allowOption,
    languageOption,
};

} // namespace

constinit const Command checkCommand{"check",
                                     "report errors and likely mistakes",
                                     "[PATH]...",
                                     checkOptions,
                                     "  kiln check src -Werror\n"
                                     "  kiln check src --format sarif > kiln.sarif\n"
                                     "  kiln check src --baseline known.txt --update-baseline\n",
                                     runCheck,
                                     false,
                                     forBuilding};

} // namespace kiln::cli
