#include "cli/console.h"
#include "cli/line_reader.h"
#include "debug/launching.h"
#include "debug/terminal.h"
#include "platform/system.h"

#include <atomic>
#include <csignal>
#include <unistd.h>

namespace kiln::cli {
namespace {

std::atomic<bool> wantsPause = false;

void askForPause(int) {
    wantsPause = true;
    std::signal(SIGINT, askForPause);
}

Debuggee debuggeeOf(const Arguments& arguments, const FileSystem& disk) {
    const std::vector<std::string>& operands = arguments.operands(0);
    Projects projects(disk, system::workingFolder());
    const std::string member = arguments.value("test", arguments.value("target"));
    if (!member.empty() && !operands.empty()) throw UsageError{"give paths, or a target or a test, not both"};
    Debuggee debuggee =
        operands.empty() ? findMember(projects.inFolder("."), member) : findDebuggee(projects, disk, operands[0], ".");
    if (operands.size() > 1) debuggee.inputs = operands;
    debuggee.language = arguments.value("language", debuggee.language);
    // A script must come to an end, and a person can interrupt.
    if (isatty(STDIN_FILENO) != 0 && !debuggee.isTest) debuggee.options.run.frames = INT32_MAX;
    arguments.applySettings(debuggee.options);
    return debuggee;
}

Exit converse(DebugTerminal& terminal) {
    LineReader reader("(kiln) ");
    const bool isTyped = reader.isTerminal();
    if (isTyped) std::signal(SIGINT, askForPause);
    Exit outcome = Exit::done;
    std::string last;
    for (int number = 1;; ++number) {
        const std::optional<std::string> line = reader.next();
        if (!line) return outcome;
        if (!isTyped || !trim(*line).empty()) last = *line;
        wantsPause = false;
        try {
            if (!terminal.execute(last)) return outcome;
        } catch (const DebugError& error) {
            complain(isTyped ? error.message : formatted("line {}: {}", number, error.message));
            if (!isTyped) outcome = Exit::badInput;
        }
    }
}

Exit runDebug(const Arguments& arguments) {
    const DiskFileSystem disk;
    try {
        const Debuggee debuggee = debuggeeOf(arguments, disk);
        std::set<std::string> decompiled;
        const Launch launch = launchForDebugging(debuggee, disk, decompiled);
        printMessages(launch.result);
        if (!launch.simulation) return Exit::badInput;
        arguments.warnOfForeignOptions(launch.result.language);
        DebugTerminal terminal(
            *launch.simulation, debuggee.options.run, [](const std::string& text) { printResult(text); },
            [] { return wantsPause.exchange(false); });
        return converse(terminal);
    } catch (const DebugError& error) {
        complain(error.message);
        return Exit::badInput;
    }
}

constexpr Option debugOptions[] = {
    targetOption, {"test", 0, "NAME", "with no path: this test of the project"}, languageOption};

} // namespace

constinit const Command debugCommand{"debug",
                                     "step through a script or a character, forwards and backwards",
                                     "[FILE]...",
                                     debugOptions,
                                     "  kiln debug --test combo\n  kiln debug --frames 2000 < commands.txt\n",
                                     runDebug,
                                     false,
                                     forRunning};

} // namespace kiln::cli
