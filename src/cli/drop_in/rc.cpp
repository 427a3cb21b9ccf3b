#include "cli/console.h"
#include "cli/progress.h"
#include "support/paths.h"

namespace kiln::cli {
namespace {

std::string outputPath(const Arguments& arguments, const std::string& firstInput, std::string_view extension) {
    if (!arguments.has("output")) return withExtension(firstInput == "-" ? "out" : firstInput, extension);
    std::string path = arguments.value("output");
    if (path != "-" && !path.starts_with("/dev/") && !path.ends_with(extension)) path += extension;
    return path;
}

Exit runRc(const Arguments& arguments) {
    const std::vector<std::string>& inputs = arguments.operands(1);
    const bool backwards = arguments.has("decompile");
    Options options;
    options.includeFolders = arguments.values("include");
    options.output = outputPath(arguments, inputs[0], backwards ? ".rdef" : ".rsrc");
    if (backwards && arguments.has("merge") && !arguments.has("quiet"))
        warn("'--merge' has no effect when decompiling");
    options.rdef.toleratesExcess = true;
    options.rdef.autoNames = arguments.has("auto-names");
    if (arguments.has("merge") && !backwards && options.output != "-") options.rdef.mergeWith = options.output;

    Result result =
        withProgress([&] { return (backwards ? decompile : compile)("rdef", inputs, DiskFileSystem(), options); });
    // The result takes in what the file held, so it may replace that input.
    std::erase(result.dependencies, options.rdef.mergeWith);
    const Permission permission{arguments.has("output") ? options.output : ""};
    if (!arguments.has("quiet")) return finish(result, permission);
    return result.ok() && save(result, permission).empty() ? Exit::done : Exit::badInput;
}

constexpr Option rcOptions[] = {
    {"output", 'o', "FILE", "the result; its extension is added if missing"},
    {"decompile", 'd', "", "turn resource files into one script"},
    includeOption,
    {"merge", 'm', "", "keep the resources that the output already has"},
    {"auto-names", 0, "", "an id symbol also names its resource"},
    {"quiet", 'q', "", "print no diagnostics"},
};

} // namespace

constinit const Command rcCommand{"rc",
                                  "Haiku's resource compiler",
                                  "FILE...",
                                  rcOptions,
                                  "  kiln rc -o App.rsrc App.rdef Icons.rdef\n"
                                  "  cc -E -x c App.rdef | kiln rc --auto-names -o App.rsrc -\n"
                                  "  kiln rc -d -o App.rdef App\n",
                                  runRc,
                                  true};

} // namespace kiln::cli
