#include "kiln/convert.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"
#include "support/format.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

constexpr Option formOption{"to", 0, "FORM", "a character's new language, or hvif for an icon", conversionForms};

Exit runConvert(const Arguments& arguments) {
    if (!arguments.has(formOption.name) || !arguments.has("output"))
        throw UsageError{"this command needs '--to' and '-o'"};
    const auto language = static_cast<StateLanguage>(arguments.choice(formOption));
    const bool isIcon = arguments.value(formOption.name) == "hvif";
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const std::string& input = arguments.operands(1, 1)[0];
    Options options = *planner.optionsFor(input);
    options.output = arguments.value("output");
    Result result = withProgress(
        [&] { return isIcon ? convertIcon(input, disk, options) : convert(input, language, disk, options); });
    for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
    const Exit status = finish(result, {"", {options.output}});
    return status == Exit::done && options.output != "-"
               ? printResult(harmless(formatted("{}: {}", options.output, result.summary)) + '\n')
               : status;
}

constexpr Option convertOptions[] = {
    formOption,
    {"output", 'o', "PATH", "the folder of the character, or the file of the icon"},
    allowOption,
};

} // namespace

constinit const Command convertCommand{
    "convert", "write a character in another language, with a proof, or an icon as HVIF",
    "FILE",    convertOptions,
    "",        runConvert,
    false,     forConverting};

} // namespace kiln::cli
