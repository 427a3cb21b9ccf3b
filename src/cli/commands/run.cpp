#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "cli/watch.h"
#include "diagnostics/catalogue.h"
#include "source/encoding.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

constexpr Option traceFormatOption{"format", 0, "FORMAT", "text (default) or json", "text json"};

Exit compareTraces(const FileSystem& files, const std::string& path, std::string_view seen) {
    std::string error;
    const std::optional<std::string> bytes = files.read(path, error);
    if (!bytes) {
        complain(formatted("cannot read '{}': {}", path, error));
        return Exit::badInput;
    }
    const std::string saved = decodeSource(*bytes);
    const auto linesOf = [](std::string_view text) {
        return split(text.substr(0, text.find_last_not_of('\n') + 1), '\n');
    };
    const std::vector<std::string_view> expected = linesOf(saved);
    const std::vector<std::string_view> actual = linesOf(seen);
    const auto [left, right] = std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
    if (left == expected.end() && right == actual.end()) return Exit::done;
    Diagnostic difference = diagnosticOf(say::traceDiffers, {});
    difference.location.path = path;
    difference.location.line = static_cast<int>(left - expected.begin()) + 1;
    difference.location.column = 1;
    difference.notes = {{{}, formatted("expected: {}", left == expected.end() ? "the end" : *left)},
                        {{}, formatted("but got:  {}", right == actual.end() ? "the end" : *right)}};
    printDiagnostics({difference});
    return Exit::badInput;
}

Exit runProgram(const Arguments& arguments) {
    const bool asJson = arguments.choice(traceFormatOption) == 1;
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        JobPlanner planner(arguments, files);
        const Job job = planner.single(SIZE_MAX);
        Result result = withProgress([&] { return run(job.language, job.inputs, files, *job.options); });
        arguments.warnOfForeignOptions(result.language);
        for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
        if (result.trace.ending.empty()) return finish(result);
        const std::string trace = asJson ? renderJson(result.trace) : renderText(result.trace);
        const bool compares = arguments.has("expect");
        if (compares) result.dependencies.push_back(arguments.value("expect"));
        // What led up to a fault is worth seeing, but not worth saving.
        const std::string output = arguments.value("output", compares ? "" : "-");
        if (output == "-" && printResult(trace) != Exit::done) return Exit::badInput;
        if (!isOneOf(output, {"", "-"})) result.artifacts.push_back({output, trace});
        appendPaths(result, written);
        const Exit outcome = finish(result);
        return outcome == Exit::done && compares ? compareTraces(files, arguments.value("expect"), trace) : outcome;
    });
}

constexpr Option runOptions[] = {
    traceFormatOption,
    {"output", 'o', "FILE", "save the trace (default: standard output)"},
    {"expect", 0, "FILE", "compare the trace with a saved one, and fail if it differs"},
    targetOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command runCommand{"run",       "execute a script or a character, and print what it does",
                                   "[FILE]...", runOptions,
                                   "",          runProgram,
                                   false,       forRunning};

} // namespace kiln::cli
