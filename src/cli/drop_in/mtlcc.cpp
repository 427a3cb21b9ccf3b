#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

Exit runMtlcc(const Arguments& arguments) {
    const std::vector<std::string>& paths = arguments.operands(2, 2);
    Options options;
    options.includeFolders = arguments.values("include");
    options.allowedFolders = arguments.values(allowOption.name);
    options.output = paths[1];
    options.mtl = {arguments.value("reserve-vars"), arguments.value("reserve-fvars"), arguments.has("map")};
    Permission permission{options.output, options.allowedFolders};
    permission.folders.push_back(options.output);
    return finishPrinting(withProgress([&] { return compile("mtl", {paths[0]}, DiskFileSystem(), options); }),
                          permission);
}

constexpr Option mtlccOptions[] = {
    {"reserve-vars", 0, "RANGES", "keep named variables out of these vars, such as 0-9,20"},
    {"reserve-fvars", 0, "RANGES", "the same for fvars"},
    {"map", 0, "", "print where each named variable is"},
    includeOption,
    allowOption,
};

} // namespace

constinit const Command mtlccCommand{"mtlcc",
                                     "the MTL compiler for MUGEN characters",
                                     "CHARACTER.def FOLDER | INPUT OUTPUT",
                                     mtlccOptions,
                                     "  kiln mtlcc hero.def chars/hero --map\n"
                                     "  kiln mtlcc --reserve-vars 0-9 moves.mtl moves.cns\n",
                                     runMtlcc,
                                     true};

} // namespace kiln::cli
