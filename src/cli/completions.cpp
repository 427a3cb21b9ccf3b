#include "cli/generated.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::cli {

std::string bashCompletion() {
    std::string names, optionCases, valueCases;
    for (const Command* command : commands) {
        names += formatted(" {}", command->name);
        optionCases += formatted("        {}) words='", command->name);
        for (const Option& option : allOptionsOf(*command)) {
            optionCases += formatted(" --{}", option.name);
            if (!option.choices.empty())
                valueCases += formatted("        {}--{}) words='{}' ;;\n", command->name, option.name,
                                        join(choicesOf(option), " "));
        }
        optionCases += "' ;;\n";
    }
    return formatted(R"sh(_kiln() {{
    local words='' word=${{COMP_WORDS[COMP_CWORD]}}
    if ((COMP_CWORD == 1)); then
        words='{}'
    elif [[ $word == -* ]]; then
        case ${{COMP_WORDS[1]}} in
{}        esac
    else
        case ${{COMP_WORDS[1]}}${{COMP_WORDS[COMP_CWORD - 1]}} in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _kiln kiln
)sh",
                     names, optionCases, valueCases);
}

std::string zshValueOf(const Option& option) {
    if (option.value.empty()) return "";
    return option.choices.empty() ? ":value:_files" : formatted(":value:({})", join(choicesOf(option), " "));
}

std::string zshCompletion() {
    std::string names, cases;
    for (const Command* command : commands) {
        names += formatted(" \"{}:{}\"", command->name, withEscapes(command->summary, "\"$`", "\\"));
        cases += formatted("{}) _arguments", command->name);
        for (const Option& option : allOptionsOf(*command))
            cases += formatted(" \"*--{}[{}]{}\"", option.name, withEscapes(option.description(), "\"$`[]:", "\\"),
                               zshValueOf(option));
        cases += " '*:file:_files' ;;\n";
    }
    return "#compdef kiln\nlocal -a known=(" + names +
           ")\n((CURRENT > 2)) || { _describe command known; return }\n"
           "shift words\n((CURRENT--))\ncase $words[1] in\n" +
           cases + "esac\n";
}

std::string fishValueOf(const Option& option) {
    if (option.value.empty()) return "";
    return option.choices.empty() ? " -r" : formatted(" -xa '{}'", join(choicesOf(option), " "));
}

std::string fishCompletion() {
    std::string text;
    for (const Command* command : commands) {
        text += formatted("complete -c kiln -f -n __fish_use_subcommand -a {} -d '{}'\n", command->name,
                          withEscapes(command->summary, "'\\", "\\"));
        for (const Option& option : allOptionsOf(*command))
            text += formatted("complete -c kiln -n '__fish_seen_subcommand_from {}' -l {}{}{} -d '{}'\n", command->name,
                              option.name, option.letter != 0 ? formatted(" -s {}", option.letter) : "",
                              fishValueOf(option), withEscapes(option.description(), "'\\", "\\"));
    }
    return text;
}

} // namespace kiln::cli
