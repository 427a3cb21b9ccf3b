#include "kiln/convert.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "support/format.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

constexpr Option formOption{"to", 0, "FORM", "the form to convert to: ZSS, or a source that kiln builds",
                            stateLanguageNames};

Exit runConvert(const Arguments& arguments) {
    if (!arguments.has(formOption.name) || !arguments.has("output"))
        throw UsageError{"this command needs '--to' and '-o'"};
    const auto language = static_cast<StateLanguage>(arguments.choice(formOption));
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const std::string& input = arguments.operands(1, 1)[0];
    Options options = *planner.optionsFor(input);
    options.output = arguments.value("output");
    Result result = withProgress([&] { return convert(input, language, disk, options); });
    for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
    const Exit status = finish(result, {"", {options.output}});
    return status == Exit::done ? printResult(harmless(formatted("{}: {}", options.output, result.summary)) + '\n')
                                : status;
}

constexpr Option convertOptions[] = {
    formOption,
    {"output", 'o', "FOLDER", "the folder to write into"},
    allowOption,
};

} // namespace

constinit const Command convertCommand{
    "convert", "write a character in another language, and prove that it plays alike",
    "FILE",    convertOptions,
    "",        runConvert,
    false,     forConverting};

} // namespace kiln::cli
