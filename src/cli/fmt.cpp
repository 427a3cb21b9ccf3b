#include "cli/batch.h"
#include "cli/console.h"
#include "core/format.h"

namespace kiln::cli {
namespace {

Exit runFmt(const Arguments& arguments) {
    arguments.choice(languageOption);
    const std::string language = arguments.value("language");
    const DiskFileSystem disk;
    MemoryFileSystem files(&disk);
    std::vector<std::string> paths;
    std::string piped;
    for (const std::string& operand : arguments.operands(1)) {
        if (std::string error; operand == "-") files.set(operand, piped = disk.read(operand, error).value_or(""));
        for (std::string& path : findFormattable(operand, disk, language)) paths.push_back(std::move(path));
    }
    const Options options = batchOptions(arguments);
    std::vector<Result> results(paths.size());
    runInParallel(arguments, paths.size(),
                  [&](size_t index) { results[index] = format(language, paths[index], files, options); });

    Exit outcome = Exit::done;
    for (size_t index = 0; index < paths.size(); ++index) {
        Result& result = results[index];
        if (arguments.has("check") && !result.artifacts.empty()) {
            printError(formatted("{}: not formatted\n", paths[index]));
            result.artifacts.clear();
            outcome = Exit::badInput;
        }
        if (!arguments.has("check") && paths[index] == "-" && result.artifacts.empty())
            result.artifacts.push_back({"-", piped});
        outcome = std::max(outcome, finish(result, paths[index]));
    }
    return outcome;
}

constexpr Option fmtOptions[] = {
    {"check", 0, "", "change nothing, and fail if a file is not formatted"},
    includeOption,
    jobsOption,
    languageOption,
};

} // namespace

constinit const Command fmtCommand{"fmt",
                                   "format files, or all the sources under folders, in place",
                                   "PATH...",
                                   fmtOptions,
                                   "  kiln fmt src\n"
                                   "  kiln fmt src --check\n"
                                   "  kiln fmt - --language mnu < main.mnu\n",
                                   runFmt};

} // namespace kiln::cli
