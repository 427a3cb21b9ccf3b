#include "cli/batch.h"
#include "cli/console.h"
#include "cli/interrupts.h"
#include "cli/parallel.h"
#include "platform/atomic_output.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

struct Formatting {
    /// The bytes that were formatted, while they are still needed.
    std::string before;
    Result result;
};

Formatting formatOne(const std::string& language, const std::string& path, Options options,
                     const std::vector<std::string>& includeFolders) {
    options.includeFolders.insert(options.includeFolders.end(), includeFolders.begin(), includeFolders.end());
    // A warning that fails a build must not hide a change from the comparison of results.
    options.warnings = {};
    const DiskFileSystem disk;
    MemoryFileSystem files(&disk);
    std::string error;
    std::optional<std::string> bytes = disk.read(path, error);
    if (bytes) files.set(path, *bytes);
    Result result = format(language, path, files, options);
    const bool isNeeded = bytes && (path == "-" || !result.artifacts.empty());
    return {isNeeded ? std::move(*bytes) : "", std::move(result)};
}

Exit conclude(const std::string& path, const Formatting& formatting, bool onlyChecks) {
    const auto& [before, result] = formatting;
    printDiagnostics(result.diagnostics);
    if (!result.ok()) return Exit::badInput;
    const bool differs = !result.artifacts.empty();
    if (onlyChecks && differs) printError(formatted("{}: not formatted\n", harmless(path)));
    if (onlyChecks) return differs ? Exit::badInput : Exit::done;
    if (path == "-") return printResult(differs ? result.artifacts[0].bytes : before);
    if (!differs) return Exit::done;
    const Uninterrupted writing;
    return complainOf(editFile(result.artifacts[0], before)) ? Exit::badInput : Exit::done;
}

Exit runFmt(const Arguments& arguments) {
    const std::string language = arguments.value("language");
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    std::vector<std::string> operands = arguments.operands(0);
    if (operands.empty()) operands.push_back(normalPath(folderOf(planner.nearestProject().path)));
    std::vector<std::string> paths;
    std::vector<std::shared_ptr<const Options>> options;
    for (const std::string& operand : operands)
        for (std::string& path : findFormattable(operand, disk, language)) {
            options.push_back(planner.optionsFor(path));
            paths.push_back(std::move(path));
        }
    std::vector<Formatting> formattings(paths.size());
    runInParallel(arguments, paths.size(), [&](size_t index) {
        formattings[index] = formatOne(language, paths[index], *options[index], arguments.values("include"));
    });

    Exit outcome = Exit::done;
    for (size_t index = 0; index < paths.size(); ++index)
        outcome = std::max(outcome, conclude(paths[index], formattings[index], arguments.has("check")));
    return outcome;
}

constexpr Option fmtOptions[] = {
    {"check", 0, "", "change nothing, and fail if a file is not formatted"},
    includeOption,
    jobsOption,
    languageOption,
};

} // namespace

constinit const Command fmtCommand{"fmt",
                                   "format the project, files, or all the sources under folders, in place",
                                   "[PATH]...",
                                   fmtOptions,
                                   "  kiln fmt src\n"
                                   "  kiln fmt src --check\n",
                                   runFmt};

} // namespace kiln::cli
