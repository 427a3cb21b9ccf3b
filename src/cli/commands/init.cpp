#include "api/languages.h"
#include "cli/console.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

constexpr Option starterOption{"language", 0, "NAME", "the project's language", anyLanguage};

Exit runInit(const Arguments& arguments) {
    const std::vector<std::string>& operands = arguments.operands(0, 1);
    if (!arguments.has("language")) throw UsageError{"give '--language', with one of " + join(languageNames(), ", ")};
    const Guide& guide = *languages.at(arguments.choice(starterOption))->guide;
    Options options;
    arguments.applySettings(options);
    arguments.warnOfForeignOptions(arguments.value("language"));
    Result project;
    std::string written;
    for (const StarterFile& file : guide.starter) {
        const std::string path = joinPath(operands.empty() ? "" : operands[0], file.path);
        if (DiskFileSystem().kind(path) != FileKind::missing) {
            complain(formatted("'{}' exists already, so nothing is written", path));
            return Exit::badInput;
        }
        // They are the user's from now on, so no record says that kiln may replace them.
        project.artifacts.push_back(
            {path, guide.fillIn ? guide.fillIn(file.text, options) : std::string(file.text), {.isEditable = false}});
        written += formatted("Wrote {}\n", path);
    }
    if (finish(project, {}) != Exit::done) return Exit::badInput;
    return printResult(harmless(written, "\n") +
                       formatted("In that folder, try:\n  kiln build\n  kiln test\n  {}\n", guide.firstLook));
}

constexpr Option initOptions[] = {starterOption};

} // namespace

constinit const Command initCommand{"init",
                                    "make a small working project, with a test",
                                    "[FOLDER]",
                                    initOptions,
                                    "  kiln init mine --language NAME\n",
                                    runInit,
                                    false,
                                    forStarting};

} // namespace kiln::cli
