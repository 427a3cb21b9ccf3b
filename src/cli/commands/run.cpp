#include "cli/console.h"
#include "cli/progress.h"
#include "cli/simulation.h"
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
    const Options options = simulationOptions(arguments, RunOptions().frames);
    const std::vector<std::string>& inputs = arguments.operands(1);
    return onceOrWatching(arguments, [&](const FileSystem& files, std::vector<std::string>& written) {
        Result result = withProgress([&] { return run(arguments.value("language"), inputs, files, options); });
        warnOfForeignOptions(arguments, runCommand, result.language);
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
    {"frames", 0, "N", "stop after N frames or ticks (default 600)"},
    traceFormatOption,
    {"output", 'o', "FILE", "save the trace (default: standard output)"},
    {"expect", 0, "FILE", "compare the trace with a saved one, and fail if it differs"},
    {"no-lines", 0, "", "leave out the source lines, which change with every edit"},
    {"seed", 0, "N", "the start of the random numbers (default 1)"},
    {"set", 0, "NAME=VALUE", "a value that the game would supply"},
    subOption,
    difficultyOption,
    {"bare", 0, "", "mecl: no stage; nothing moves or spawns, and random numbers count 1, 2, 3"},
    {"script", 0, "NAME", "tpt2: the script to start"},
    {"impulse", 0, "FRAME:NAME", "tpt2: fire an impulse, such as 0:key.m"},
    {"state", 0, "NAME", "mtl: the state to start in (default 0)"},
    {"command", 0, "TICK:NAME", "mtl: the player enters a command"},
    includeOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command runCommand{"run",
                                   "execute a script or a character, and print what it does",
                                   "FILE...",
                                   runOptions,
                                   "  kiln run stage.mecl --sub Boss --difficulty lunatic --frames 120\n"
                                   "  kiln run miner --impulse 0:key.m --set isopen=true\n"
                                   "  kiln run hero.def --command 5:a --no-lines --expect jab.trace\n",
                                   runProgram};

} // namespace kiln::cli
