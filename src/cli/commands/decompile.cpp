#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

Exit runDecompile(const Arguments& arguments) {
    arguments.choice(languageOption);
    Options options;
    // Not beside the input, where the source that it was compiled from usually is.
    options.output = arguments.value("output", "-");
    const std::vector<std::string>& inputs = arguments.operands(1, 1);
    return finish(
        withProgress([&] { return decompile(arguments.value("language"), inputs, DiskFileSystem(), options); }));
}

constexpr Option decompileOptions[] = {
    {"output", 'o', "OUT", "where to write the source (default: standard output)"},
    languageOption,
};

} // namespace

constinit const Command decompileCommand{
    "decompile", "turn a compiled file back into source", "FILE", decompileOptions, "", runDecompile};

} // namespace kiln::cli
