#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

Exit runMnu2h(const Arguments& arguments) {
    const std::vector<std::string>& paths = arguments.operands(2, 2);
    Options options;
    options.includeFolders = arguments.values("include");
    options.output = paths[1];
    options.mnu.toleratesUnfit = true;
    return finishPrinting(withProgress([&] { return compile("mnu", {paths[0]}, DiskFileSystem(), options); }),
                          {options.output});
}

constexpr Option mnu2hOptions[] = {includeOption};

} // namespace

constinit const Command mnu2hCommand{"mnu2h",      "the SWOS port's menu compiler",      "INPUT OUTPUT",
                                     mnu2hOptions, "  kiln mnu2h main.mnu main.mnu.h\n", runMnu2h,
                                     true};

} // namespace kiln::cli
