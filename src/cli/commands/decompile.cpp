#include "api/languages.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/parallel.h"
#include "cli/progress.h"
#include "cli/write_plan.h"
#include "platform/system.h"
#include "support/paths.h"
#include "support/searching.h"

namespace kiln::cli {
namespace {

/// Returns an empty text for a file that does not end as this language's compiled files do.
std::string_view extensionOfSource(const Language& language, std::string_view path, const Options& options) {
    if (language.decompiledExtension) return language.decompiledExtension(path, options);
    return language.decompile && language.outputExtension == extensionOf(path) ? split(language.extensions, ' ')[0]
                                                                               : "";
}

/// The language whose compiled files end as this one does. A plain `.txt` could be anything.
const Language* languageOfResult(std::string_view path, std::string_view wanted) {
    const auto found = findIf(languages, [&](const Language* language) {
        return !extensionOfSource(*language, path, {}).empty() &&
               (wanted.empty() ? language->outputExtension != ".txt" : language->name == wanted);
    });
    return found == languages.end() ? nullptr : *found;
}

/// A header lies beside the named source, and pictures in the folder that the command line names for them.
Permission permissionToDecompile(const Arguments& arguments, const JobPlanner& planner, const Job& job) {
    Permission permission = planner.permissionFor(job);
    if (permission.folders.empty()) return permission;
    permission.folders.push_back(folderOf(job.output));
    if (arguments.has("extract")) permission.folders.push_back(arguments.value("extract"));
    return permission;
}

/// Many files, each into a source under one folder. Nothing is written until all are decompiled.
class Decompiling {
public:
    explicit Decompiling(const Arguments& arguments) : arguments_(arguments), planner_(arguments, disk_) {}

    Exit run() {
        const std::string output = arguments_.value("output");
        if (output.empty() || output == "-") throw UsageError{"several files need a folder as '--output'"};
        bool isComplete = true;
        for (const std::string& operand : arguments_.operands(1)) {
            const size_t before = jobs_.size();
            const bool isFolder = disk_.kind(operand) == FileKind::folder;
            add(operand, isFolder ? output : joinPath(output, fileNameOf(operand)), isFolder);
            if (jobs_.size() > before) continue;
            complain(formatted(fmt::runtime(isFolder ? "there is no compiled file under '{}'"
                                                     : "cannot tell the language of '{}'; use --language"),
                               operand));
            isComplete = false;
        }
        const std::string workingFolder = system::workingFolder();
        std::vector<Result> results(jobs_.size());
        runInParallel(arguments_, jobs_.size(), [&](size_t index) {
            Options options = *jobs_[index].options;
            options.output = jobs_[index].output;
            options.workingFolder = workingFolder;
            options.outputRoot = output;
            results[index] = decompile(jobs_[index].language, jobs_[index].inputs, disk_, options);
        });
        return write(results) && isComplete ? Exit::done : Exit::badInput;
    }

private:
    void add(const std::string& path, const std::string& output, bool isFolder) {
        if (isFolder) {
            for (const FolderEntry& entry : disk_.list(path))
                if (!entry.name.starts_with('.'))
                    add(joinPath(path, entry.name), joinPath(output, entry.name), entry.kind == FileKind::folder);
        } else if (const Language* language = languageOfResult(path, arguments_.value("language"))) {
            const std::shared_ptr<const Options> options = planner_.optionsFor(path);
            const std::string_view extension = extensionOfSource(*language, path, *options);
            jobs_.push_back({std::string(language->name), {path}, withExtension(output, extension), options});
        }
    }

    bool write(const std::vector<Result>& results) const {
        WritePlan plan;
        plan.addInputs(planner_.projectFiles());
        for (size_t index = 0; index < results.size(); ++index) {
            const Job& job = jobs_[index];
            printMessages(results[index]);
            plan.addInputs(results[index].dependencies);
            plan.addResults(results[index].artifacts, permissionToDecompile(arguments_, planner_, job), job.inputs[0]);
        }
        if (plan.sharedResult()) throw UsageError{*plan.sharedResult()};
        return !complainOf(plan.carryOut()) && allOf(results, [](const Result& result) { return result.ok(); });
    }

    const Arguments& arguments_;
    const DiskFileSystem disk_;
    JobPlanner planner_;
    std::vector<Job> jobs_;
};

Exit runDecompile(const Arguments& arguments) {
    const DiskFileSystem disk;
    const std::vector<std::string>& inputs = arguments.operands(1);
    if (inputs.size() > 1 || disk.kind(inputs[0]) == FileKind::folder) return Decompiling(arguments).run();
    JobPlanner planner(arguments, disk);
    // Not beside the input, where the source that it was compiled from usually is.
    const Job job{"", inputs, arguments.value("output", "-"), planner.optionsFor(inputs[0])};
    Options options = *job.options;
    options.output = job.output;
    options.workingFolder = system::workingFolder();
    const Result result = withProgress([&] { return decompile(arguments.value("language"), inputs, disk, options); });
    if (!result.language.empty()) arguments.warnOfForeignOptions(result.language);
    return finish(result, permissionToDecompile(arguments, planner, job));
}

constexpr Option decompileOptions[] = {
    {"output", 'o', "OUT", "where to write the source (default: standard output); for several or an archive, a folder"},
    jobsOption,
    allowOption,
    languageOption,
};

} // namespace

constinit const Command decompileCommand{
    "decompile",   "turn compiled files back into source", "PATH...", decompileOptions, "", runDecompile, false,
    forDecompiling};

} // namespace kiln::cli
