// Manual pages and shell completions, from the tables that the command line itself is read with.
#include "cli/console.h"
#include "core/format.h"
#include "core/paths.h"

namespace kiln::cli {
namespace {

std::string withEscapes(std::string_view text, std::string_view special, std::string_view before) {
    std::string escaped;
    for (const char c : text) (escaped += special.find(c) == std::string_view::npos ? "" : before) += c;
    return escaped;
}

std::string roff(std::string_view text) { return withEscapes(text, "-\\", "\\"); }

std::string manualPage(const std::string& name, std::string_view summary, const std::string& synopsis,
                       const std::string& body) {
    return formatted(".TH {0} 1 \"\" \"kiln {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n{3}\n{4}"
                     ".SH EXIT STATUS\n0 when done, 1 when the input is wrong, 2 when the command line is.\n"
                     ".SH SEE ALSO\n{5}The manual of each language is in share/doc/kiln.\n",
                     name, version(), roff(summary), roff(synopsis), body, name == "kiln" ? "" : ".BR kiln (1).\n");
}

std::string overviewPage() {
    std::string body = ".SH COMMANDS\n";
    for (const Command* command : commands)
        body += formatted(".TP\n.BR kiln\\-{} (1)\n{}\n", command->name, roff(command->summary));
    return manualPage("kiln", "compile rdef, mnu, tpt2, mecl and mtl", "kiln COMMAND [OPTION]... [ARGUMENT]...", body);
}

std::string commandPage(const Command& command) {
    std::string body = ".SH OPTIONS\n";
    for (const Option& option : allOptionsOf(command))
        body += formatted(".TP\n\\fB{}\\-\\-{}\\fR \\fI{}\\fR\n\\&{}\n",
                          option.letter != 0 ? formatted("\\-{}, ", option.letter) : "", roff(option.name),
                          roff(option.value), roff(option.help));
    return manualPage(formatted("kiln-{}", command.name), command.summary,
                      formatted("kiln {} [OPTION]... {}", command.name, command.operands),
                      body + ".SH EXAMPLES\n.nf\n" + roff(command.examples) + ".fi\n");
}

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

Exit runGenerate(const Arguments& arguments) {
    const std::string& folder = arguments.operands(1, 1)[0];
    Result result;
    result.artifacts = {{"man/man1/kiln.1", overviewPage()},
                        {"bash-completion/completions/kiln", bashCompletion()},
                        {"zsh/vendor-completions/_kiln", zshCompletion()},
                        {"fish/vendor_completions.d/kiln.fish", fishCompletion()}};
    for (const Command* command : commands)
        result.artifacts.push_back({formatted("man/man1/kiln-{}.1", command->name), commandPage(*command)});
    for (Artifact& artifact : result.artifacts) artifact.path = joinPath(folder, artifact.path);
    return finish(result);
}

} // namespace

constinit const Command generateCommand{"generate",
                                        "write the manual pages, and completions for bash, zsh and fish",
                                        "FOLDER",
                                        {},
                                        "  kiln generate ~/.local/share\n",
                                        runGenerate};

} // namespace kiln::cli
