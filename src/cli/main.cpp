#include "cli/command.h"
#include "cli/console.h"
#include "cli/generated.h"
#include "cli/heap.h"
#include "cli/platform.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/spelling.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

const Command* commandNamed(std::string_view name) {
    for (const Command* command : commands)
        if (equalsIgnoringCase(command->name, name)) return command;
    return nullptr;
}

const Command& knownCommand(std::string_view name) {
    if (const Command* command = commandNamed(name)) return *command;
    Speller speller(name);
    for (const Command* known : commands) speller.offer(known->name);
    throw UsageError{formatted("unknown command '{}'{}", name, didYouMean(speller.best()))};
}

Exit showHelp(std::span<const std::string> topics) {
    std::vector<std::string> pages;
    for (const std::string& topic : topics) pages.push_back(commandHelp(knownCommand(topic)));
    return printResult(pages.empty() ? overviewHelp() : join(pages, "\n"));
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
        if (isOneOf(name, {"--help", "-h", "help"})) return showHelp(words.subspan(1));
        command = &knownCommand(name);
    }
    const Arguments arguments(allOptionsOf(*command), words.subspan(1));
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
    } catch (const InputError&) {
        return static_cast<int>(Exit::badInput);
    } catch (const UsageError& error) {
        complain(error.message);
        printError(kiln::formatted("Try 'kiln {}--help'.\n", command ? std::string(command->name) + " " : ""));
        return static_cast<int>(Exit::badUsage);
    }
}
