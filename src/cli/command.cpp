#include "cli/command.h"

#include "api/languages.h"
#include "api/schema.h"
#include "support/searching.h"

namespace kiln::cli {

std::vector<Option> allOptionsOf(const Command& command) {
    std::vector<Option> options(command.options.begin(), command.options.end());
    for (const auto& [setting, language] : schemaFor(command.uses))
        options.push_back(
            {setting->name, setting->letter, setting->value, setting->help, setting->choices, setting, language});
    for (Option common : commonOptions) {
        // thecl has its own `-h`.
        if (anyOf(options, [&](const Option& own) { return own.letter == common.letter; })) common.letter = 0;
        options.push_back(common);
    }
    return options;
}

std::string allExamplesOf(const Command& command) {
    std::string examples(command.examples);
    for (const Language* language : languages)
        for (const std::string_view line : split(language->guide->examples, '\n'))
            if (line.substr(0, line.find(' ')) == command.name) examples += formatted("  kiln {}\n", line);
    return examples;
}

} // namespace kiln::cli
