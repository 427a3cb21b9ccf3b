#include "kiln/dodge.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/parallel.h"

namespace kiln::cli {
namespace {

constexpr Option dodgeFormatOption{"format", 0, "FORMAT", "text (default) or json", "text json"};

Exit runDodge(const Arguments& arguments) {
    constexpr std::string (*renderers[])(const DodgeReport&) = {renderText, renderJson};
    const auto render = renderers[arguments.choice(dodgeFormatOption)];
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const Job job = planner.single(SIZE_MAX);
    Options options = *job.options;
    options.output = arguments.value("output");
    if (options.output == "-") throw UsageError{"the report goes to standard output, so the picture needs a file"};
    if (options.output.empty() && options.preview.animate) throw UsageError{"'--animate' needs '-o FILE'"};
    DodgeReport report = withWorkers(
        arguments, [&](const Workers& workers) { return findDodge(job.language, job.inputs, disk, options, workers); });
    for (std::string& path : planner.projectFiles()) report.result.dependencies.push_back(std::move(path));
    if (report.result.ok()) report.result.artifacts.push_back({"-", render(report)});
    return finish(report.result, {options.output});
}

constexpr Option dodgeOptions[] = {
    dodgeFormatOption, {"output", 'o', "FILE", "draw the path and the safe places as a PNG"},
    threadsOption,     targetOption,
    languageOption,
};

} // namespace

constinit const Command dodgeCommand{"dodge",     "search for a way through a spell card, and for its safe spots",
                                     "[FILE]...", dodgeOptions,
                                     "",          runDodge,
                                     false,       forDodging};

} // namespace kiln::cli
