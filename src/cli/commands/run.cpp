#include "sim/run.h"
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

constexpr Option traceFormatOption{"format", 0, "FORMAT", "text (default), json, or a match's table of ticks",
                                   "text json ticks"};
enum class TraceFormat { text, json, ticks };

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

/// The table, if the run could start. One that `isPrinted` goes out as it grows, so that a long run takes no more
/// memory.
std::optional<std::string> tabulate(const Job& job, const FileSystem& files, bool isPrinted, Result& result) {
    constexpr size_t chunk = size_t{64} << 10;
    if (!job.options->run.only.empty() || !job.options->run.hidden.empty() || job.options->run.lists)
        throw UsageError{"'--format ticks' has no events to filter, and lists nothing"};
    Launch launch = simulate(job.language, job.inputs, files, *job.options);
    result = std::move(launch.result);
    if (!launch.simulation) return std::nullopt;
    Simulation& simulation = *launch.simulation;
    std::string table(simulation.columns());
    if (table.empty()) throw UsageError{formatted("{} has no '--format ticks'", result.language)};
    while (simulation.frame() < job.options->run.frames && simulation.stepFrame()) {
        simulation.appendRows(table);
        if (isPrinted && table.size() >= chunk && printResult(std::exchange(table, {})) != Exit::done)
            throw InputError{};
        if (const Limit& limit = limits::outputSize; table.size() > limit.most) {
            result.diagnostics.push_back(diagnosticOf(say::limitExceeded, {}, limit.name, limit.most, limit.unit));
            return std::nullopt;
        }
    }
    concludeRun(simulation, *job.options, result);
    return table;
}

std::optional<std::string> traceOf(const Job& job, const FileSystem& files, TraceFormat format, Result& result) {
    result = withProgress([&] { return run(job.language, job.inputs, files, *job.options); });
    if (result.trace.ending.empty()) return std::nullopt;
    return format == TraceFormat::json ? renderJson(result.trace) : renderText(result.trace);
}

Exit runProgram(const Arguments& arguments) {
    const auto format = static_cast<TraceFormat>(arguments.choice(traceFormatOption));
    const bool compares = arguments.has("expect");
    const std::string output = arguments.value("output", compares ? "" : "-");
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        JobPlanner planner(arguments, files);
        const Job job = planner.single(SIZE_MAX);
        Result result;
        const std::optional<std::string> trace = format == TraceFormat::ticks
                                                     ? tabulate(job, files, output == "-" && !compares, result)
                                                     : traceOf(job, files, format, result);
        arguments.warnOfForeignOptions(result.language);
        for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
        if (!trace) return job.options->run.lists ? finishPrinting(result, "") : finish(result);
        if (compares) result.dependencies.push_back(arguments.value("expect"));
        // What led up to a fault is worth seeing, but not worth saving.
        if (output == "-" && printResult(*trace) != Exit::done) return Exit::badInput;
        if (!isOneOf(output, {"", "-"})) result.artifacts.push_back({output, *trace});
        appendPaths(result, written);
        const Exit outcome = finish(result);
        return outcome == Exit::done && compares ? compareTraces(files, arguments.value("expect"), *trace) : outcome;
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
