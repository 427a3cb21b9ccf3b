#include "cli/command.h"
#include "cli/console.h"
#include "cli/generated.h"
#include "cli/heap.h"
#include "cli/platform.h"
#include "core/format.h"
#include "core/paths.h"
#include "core/spelling.h"
#include "core/text.h"

namespace kiln::cli {
namespace {

const Command* commandNamed(std::string_view name) {
    for (const Command* command : commands)
        if (equalsIgnoringCase(command->name, name)) return command;
    return nullptr;
}

Exit showVersion() { return printResult("kiln " + std::string(version()) + "\n"); }

Exit dispatch(std::span<const std::string> words, const Command*& command) {
    command = commandNamed(stemOf(words[0]));
    if (!command || !command->isDropIn) {
        command = nullptr;
        if (words.size() < 2) {
            printError(overviewHelp());
            return Exit::badUsage;
        }
        words = words.subspan(1);
        const std::string_view name = words[0];
        if (isOneOf(name, {"--version", "-V"})) return showVersion();
        if (isOneOf(name, {"--help", "-h", "help"})) {
            const Command* topic = words.size() > 1 ? commandNamed(words[1]) : nullptr;
            return printResult(topic ? commandHelp(*topic) : overviewHelp());
        }
        command = commandNamed(name);
        if (!command) {
            Speller speller(name);
            for (const Command* known : commands) speller.offer(known->name);
            throw UsageError{formatted("unknown command '{}'{}", name, didYouMean(speller.best()))};
        }
    }
    const Arguments arguments(command->options, words.subspan(1));
    if (arguments.has("help")) return printResult(commandHelp(*command));
    if (arguments.has("version")) return showVersion();
    prepareHeap();
    return command->run(arguments);
}

} // namespace
} // namespace kiln::cli

int main(int argc, char** argv) {
    using namespace kiln::cli;
    const std::vector<std::string> words = startProcess(argc, argv);
    const Command* command = nullptr;
    try {
        return static_cast<int>(dispatch(words, command));
    } catch (const UsageError& error) {
        complain(error.message);
        printError(kiln::formatted("Try 'kiln {}--help'.\n", command ? std::string(command->name) + " " : ""));
        return static_cast<int>(Exit::badUsage);
    }
}
