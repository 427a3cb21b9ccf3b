#include "cli/batch.h"
#include "cli/console.h"

namespace kiln::cli {
namespace {

constexpr Option reportFormatOption{"format", 0, "FORMAT",
                                    "text on standard error, or json or sarif on standard output", "text json sarif"};
constexpr Option warningsOption{"warnings", 'W', "error", "make every warning an error: -Werror", "error"};

enum class Format { text, json, sarif };

Exit runCheck(const Arguments& arguments) {
    const auto format = static_cast<Format>(arguments.choice(reportFormatOption));
    arguments.choice(warningsOption);
    const DiskFileSystem disk;
    const Batch batch = planBatch(arguments, disk);
    Options options = batchOptions(arguments);
    options.lint = true;

    std::vector<std::vector<Diagnostic>> found(batch.units.size());
    runInParallel(arguments, found.size(), [&](size_t index) {
        found[index] = compile(batch.units[index].language, {batch.units[index].input}, disk, options).diagnostics;
    });

    Result all;
    for (std::vector<Diagnostic>& diagnostics : found)
        for (Diagnostic& diagnostic : diagnostics) {
            if (arguments.has("warnings")) diagnostic.severity = Severity::error;
            all.diagnostics.push_back(std::move(diagnostic));
        }
    if (format == Format::text)
        printDiagnostics(all.diagnostics);
    else if (printResult(format == Format::json ? renderJson(all.diagnostics) : renderSarif(all.diagnostics)) !=
             Exit::done)
        return Exit::badInput;
    return batch.complete && all.ok() ? Exit::done : Exit::badInput;
}

constexpr Option checkOptions[] = {
    reportFormatOption, warningsOption, includeOption, jobsOption, languageOption, engineOption,
};

} // namespace

constinit const Command checkCommand{"check",
                                     "report errors and likely mistakes, and write nothing",
                                     "PATH...",
                                     checkOptions,
                                     "  kiln check src -Werror\n"
                                     "  kiln check src --format sarif > kiln.sarif\n",
                                     runCheck};

} // namespace kiln::cli
