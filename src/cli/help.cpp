#include "cli/generated.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::cli {

std::string overviewHelp() {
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
                  "  kiln check src             look for mistakes\n"
                  "  kiln build --help          one command's options\n"
                  "\nExit status: 0 done, 1 the input is wrong, 2 the command line is.\n";
}

std::string commandHelp(const Command& command) {
    std::string text = formatted("kiln {}: {}\n\nUsage: kiln {} [OPTION]... {}\n\nOptions:\n", command.name,
                                 command.summary, command.name, command.operands);
    for (const Option& option : allOptionsOf(command)) {
        const std::string letter = option.letter != 0 ? formatted("-{},", option.letter) : "";
        text +=
            formatted("  {:4}{:24}{}\n", letter, formatted("--{} {}", option.name, option.value), option.description());
    }
    return text + "\nExamples:\n" + allExamplesOf(command);
}

} // namespace kiln::cli
