#include "cli/generated.h"
#include "core/format.h"
#include "core/text.h"

namespace kiln::cli {

std::string bashCompletion() {
    std::string names, cases;
    for (const Command* command : commands) {
        names += formatted(" {}", command->name);
        cases += formatted("        {}) words='", command->name);
        for (const Option& option : allOptionsOf(*command)) cases += formatted(" --{}", option.name);
        cases += "' ;;\n";
    }
    return "_kiln() {\n    local words='' word=${COMP_WORDS[COMP_CWORD]}\n    if ((COMP_CWORD == 1)); then\n        "
           "words='" +
           names + "'\n    elif [[ $word == -* ]]; then\n        case ${COMP_WORDS[1]} in\n" + cases +
           "        esac\n    fi\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\n"
           "complete -o default -F _kiln kiln\n";
}

std::string zshCompletion() {
    std::string names, cases;
    for (const Command* command : commands) {
        names += formatted(" \"{}:{}\"", command->name, withEscapes(command->summary, "\"$`", "\\"));
        cases += formatted("{}) _arguments", command->name);
        for (const Option& option : allOptionsOf(*command))
            cases += formatted(" \"*--{}[{}]{}\"", option.name, withEscapes(option.help, "\"$`[]:", "\\"),
                               option.value.empty() ? "" : ":value:_files");
        cases += " '*:file:_files' ;;\n";
    }
    return "#compdef kiln\nlocal -a known=(" + names +
           ")\n((CURRENT > 2)) || { _describe command known; return }\n"
           "shift words\n((CURRENT--))\ncase $words[1] in\n" +
           cases + "esac\n";
}

std::string fishCompletion() {
    std::string text;
    for (const Command* command : commands) {
        text += formatted("complete -c kiln -f -n __fish_use_subcommand -a {} -d '{}'\n", command->name,
                          withEscapes(command->summary, "'\\", "\\"));
        for (const Option& option : allOptionsOf(*command))
            text += formatted("complete -c kiln -n '__fish_seen_subcommand_from {}' -l {}{}{} -d '{}'\n", command->name,
                              option.name, option.letter != 0 ? formatted(" -s {}", option.letter) : "",
                              option.value.empty() ? "" : " -r", withEscapes(option.help, "'\\", "\\"));
    }
    return text;
}

} // namespace kiln::cli
