#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

constexpr Option codeFormatOption{"format", 0, "FORMAT", "v2 (default), v1 or v0", "v2 v1 v0"};

Exit runTpt2(const Arguments& arguments) {
    const std::vector<std::string>& operands = arguments.operands(2);
    const bool exports = operands[0] == "export";
    if (!exports && operands[0] != "import")
        throw UsageError{"the first argument must be 'export' or 'import', not '" + operands[0] + "'"};
    Options options;
    options.includeFolders = arguments.values("include");
    options.output = arguments.value("output", "-");
    options.tpt2.format =
        arguments.has("source") ? Tpt2Format::backup : static_cast<Tpt2Format>(arguments.choice(codeFormatOption));
    options.tpt2.optimises = arguments.has("optimise");
    options.tpt2.reports = arguments.has("report");
    options.tpt2.structured = arguments.has("structured");
    options.tpt2.maxActions = arguments.number("max-actions", options.tpt2.maxActions, 1, options.tpt2.maxActions);
    const std::vector<std::string> inputs(operands.begin() + 1, operands.end());
    return finish(
        withProgress([&] { return (exports ? compile : decompile)("tpt2", inputs, DiskFileSystem(), options); }),
        {options.output});
}

constexpr Option tpt2Options[] = {
    {"output", 'o', "OUT", "the code's file, or the folder to import into (default: standard output)"},
    includeOption,
    codeFormatOption,
    {"source", 0, "", "export the web editor's source backup instead of a code"},
    {"optimise", 'O', "", "pack the scripts into fewer actions"},
    {"max-actions", 0, "N", "how many actions a script may have (default 50)"},
    {"report", 0, "", "print each line's actions and cost"},
    {"structured", 0, "", "import jumps as blocks, where that is safe"},
};

} // namespace

constinit const Command tpt2Command{"tpt2",
                                    "export and import The Perfect Tower II scripts",
                                    "export FILE|FOLDER... | import CODEFILE|-",
                                    tpt2Options,
                                    "  kiln tpt2 export factory -I lib -o factory.txt\n"
                                    "  kiln tpt2 import code.txt -o scripts\n",
                                    runTpt2,
                                    true};

} // namespace kiln::cli
