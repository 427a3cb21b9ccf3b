#include "cli/command.h"
#include "cli/console.h"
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

std::string overview() {
    std::string text =
        formatted("kiln compiles {}.\n\nUsage: kiln COMMAND [OPTION]... [ARGUMENT]...\n", join(languageNames(), ", "));
    for (const bool dropIns : {false, true}) {
        text += dropIns ? "\nThe originals' command lines, also when kiln is started under these names:\n"
                        : "\nCommands:\n";
        for (const Command* command : commands)
            if (command->isDropIn == dropIns) text += formatted("  {:12}{}\n", command->name, command->summary);
    }
    return text + "\nExamples:\n"
                  "  kiln build src -o out      compile everything under src\n"
                  "  kiln check App.rdef        look for mistakes\n"
                  "  kiln build --help          one command's options\n"
                  "\nExit status: 0 done, 1 the input is wrong, 2 the command line is.\n";
}

std::string helpFor(const Command& command) {
    std::string text = formatted("kiln {}: {}\n\nUsage: kiln {} [OPTION]... {}\n\nOptions:\n", command.name,
                                 command.summary, command.name, command.operands);
    for (const Option& option : allOptionsOf(command)) {
        const std::string letter = option.letter != 0 ? formatted("-{},", option.letter) : "";
        text += formatted("  {:4}{:24}{}\n", letter, formatted("--{} {}", option.name, option.value), option.help);
    }
    return text + "\nExamples:\n" + std::string(command.examples);
}

Exit showVersion() { return printResult("kiln " + std::string(version()) + "\n"); }

Exit dispatch(std::span<const std::string> words, const Command*& command) {
    command = commandNamed(stemOf(words[0]));
    if (!command || !command->isDropIn) {
        command = nullptr;
        if (words.size() < 2) {
            printError(overview());
            return Exit::badUsage;
        }
        words = words.subspan(1);
        const std::string_view name = words[0];
        if (isOneOf(name, {"--version", "-V"})) return showVersion();
        if (isOneOf(name, {"--help", "-h", "help"})) {
            const Command* topic = words.size() > 1 ? commandNamed(words[1]) : nullptr;
            return printResult(topic ? helpFor(*topic) : overview());
        }
        command = commandNamed(name);
        if (!command) {
            Speller speller(name);
            for (const Command* known : commands) speller.offer(known->name);
            throw UsageError{formatted("unknown command '{}'{}", name,
                                       speller.best().empty() ? "" : "; did you mean '" + speller.best() + "'?")};
        }
    }
    const Arguments arguments(command->options, words.subspan(1));
    if (arguments.has("help")) return printResult(helpFor(*command));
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
