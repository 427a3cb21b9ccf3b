#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

constexpr Option engineOption{"engine", 0, "NAME", "mua (default), or th15 to refuse what the stock game lacks",
                              "mua th15"};

Exit runMuaecl2(const Arguments& arguments) {
    arguments.operands(0, 0);
    Options options;
    options.timestamp = timestampOfBuild();
    options.mecl.stockEngine = arguments.choice(engineOption) == 1;
    options.mecl.readsWorkingFolder = true;
    options.includeFolders = arguments.values("search-path");
    options.output = arguments.value("output-file", "-");
    options.mecl.preprocessOnly = arguments.has("preprocess");
    options.mecl.skipPreprocessor = arguments.has("no-preprocess");
    if (options.mecl.preprocessOnly == (arguments.has("compile") || arguments.has("debug-compile")))
        throw UsageError{"give one of -c and -p"};
    return finish(
        withProgress([&] { return compile("mecl", {arguments.value("input-file", "-")}, DiskFileSystem(), options); }),
        {options.output});
}

constexpr Option muaecl2Options[] = {
    {"compile", 'c', "", "compile to an .ecl file"},
    {"preprocess", 'p', "", "only preprocess"},
    {"input-file", 'i', "FILE", "the source (default: standard input)"},
    {"output-file", 'o', "FILE", "the result (default: standard output)"},
    {"search-path", 's', "DIR", "also look for included files in DIR"},
    {"no-preprocess", 'n', "", "the source is preprocessed already"},
    {"debug-compile", 'd', "", "the same as --compile"},
    engineOption,
};

} // namespace

constinit const Command muaecl2Command{"muaecl2",
                                       "the MUAECL compiler for Touhou 15",
                                       "",
                                       muaecl2Options,
                                       "  kiln muaecl2 -c -i st01.mecl -o st01.ecl\n"
                                       "  kiln muaecl2 -p -i st01.mecl\n",
                                       runMuaecl2,
                                       true};

} // namespace kiln::cli
