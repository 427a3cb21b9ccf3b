#include "api/sessions.h"
#include "cli/console.h"
#include "support/paths.h"
#include "support/unicode.h"

namespace kiln::cli {
namespace {

constexpr Option starterOption{"language", 0, "NAME", "the project's language", anyLanguage};

Result starterOf(const Guide& guide, const Options& options, const std::string& folder) {
    Result project;
    for (const StarterFile& file : guide.starter)
        project.artifacts.push_back(
            {joinPath(folder, file.path), guide.fillIn ? guide.fillIn(file.text, options) : std::string(file.text)});
    return project;
}

Exit runInit(const Arguments& arguments) {
    const DiskFileSystem disk;
    std::vector<std::string> inputs = arguments.values("from");
    std::vector<std::string> folders;
    // The option takes one file, so the shell's others arrive as operands.
    for (const std::string& operand : arguments.operands(0, inputs.empty() ? 1 : SIZE_MAX))
        (arguments.has("from") && (disk.kind(operand) == FileKind::file || !folders.empty()) ? inputs : folders)
            .push_back(operand);
    const std::string folder = folders.empty() ? "" : folders[0];
    if (!arguments.has("language")) throw UsageError{"give '--language', with one of " + join(languageNames(), ", ")};
    const Language& language = *languages[arguments.choice(starterOption)];
    if (!inputs.empty() && !language.startFrom)
        throw UsageError{formatted("there is no '--from' for {}", language.name)};
    Options options;
    arguments.applySettings(options);
    arguments.warnOfForeignOptions(language.name);
    Result project = inputs.empty() ? starterOf(*language.guide, options, folder)
                                    : inSession(disk, options,
                                                [&](Session& session) { language.startFrom(session, inputs, folder); });
    std::string written;
    for (Artifact& file : project.artifacts) {
        if (disk.kind(file.path) != FileKind::missing) {
            complain(formatted("'{}' exists already, so nothing is written", file.path));
            return Exit::badInput;
        }
        // They are the user's from now on, so no record says that kiln may replace them.
        file.kind.isEditable = false;
        written += formatted("Wrote {}\n", file.path);
    }
    if (finish(project, {}) != Exit::done) return Exit::badInput;
    const std::string next = inputs.empty() ? formatted("kiln test\n  {}", language.guide->firstLook) : "kiln check";
    return printResult(harmless(written, "\n") + formatted("In that folder, try:\n  kiln build\n  {}\n", next));
}

constexpr Option initOptions[] = {
    starterOption, {"from", 0, "FILE", "start from these compiled files or archives, and not from an example"}};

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
