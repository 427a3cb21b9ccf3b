#include "cli/generated.h"
#include "support/format.h"
#include "support/text.h"

namespace kiln::cli {
namespace {

std::string roff(std::string_view text) { return withEscapes(text, "-\\", "\\"); }

std::string manualPage(const std::string& name, std::string_view summary, const std::string& synopsis,
                       const std::string& body) {
    return formatted(".TH {0} 1 \"\" \"kiln {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n{3}\n{4}"
                     ".SH EXIT STATUS\n0 when done, 1 when the input is wrong, 2 when the command line is.\n"
                     ".SH SEE ALSO\n{5}The manual of each language is in share/doc/kiln.\n",
                     name, version(), roff(summary), roff(synopsis), body, name == "kiln" ? "" : ".BR kiln (1).\n");
}

} // namespace

std::string overviewPage() {
    std::string body = ".SH COMMANDS\n";
    for (const Command* command : commands)
        body += formatted(".TP\n.BR kiln\\-{} (1)\n{}\n", command->name, roff(command->summary));
    return manualPage("kiln", "compile " + join(languageNames(), ", "), "kiln COMMAND [OPTION]... [ARGUMENT]...", body);
}

std::string commandPage(const Command& command) {
    std::string body = ".SH OPTIONS\n";
    for (const Option& option : allOptionsOf(command))
        body += formatted(".TP\n\\fB{}\\-\\-{}\\fR \\fI{}\\fR\n\\&{}\n",
                          option.letter != 0 ? formatted("\\-{}, ", option.letter) : "", roff(option.name),
                          roff(option.value), roff(option.description()));
    return manualPage(formatted("kiln-{}", command.name), command.summary,
                      formatted("kiln {} [OPTION]... {}", command.name, command.operands),
                      body + ".SH EXAMPLES\n.nf\n" + roff(allExamplesOf(command)) + ".fi\n");
}

} // namespace kiln::cli
