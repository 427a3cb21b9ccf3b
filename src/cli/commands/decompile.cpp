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

/// The language whose compiled files end as this one does. A plain `.txt` could be anything.
const Language* languageOfResult(std::string_view path, std::string_view wanted) {
    const auto found = findIf(languages, [&](const Language* language) {
        return language->decompile && language->outputExtension == extensionOf(path) &&
               (wanted.empty() ? language->outputExtension != ".txt" : language->name == wanted);
    });
    return found == languages.end() ? nullptr : *found;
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
            const std::string_view extension = language->decompiledExtension ? language->decompiledExtension(*options)
                                                                             : split(language->extensions, ' ')[0];
            jobs_.push_back({std::string(language->name), {path}, withExtension(output, extension), options});
        }
    }

    bool write(const std::vector<Result>& results) const {
        WritePlan plan;
        for (std::string& path : planner_.projectFiles()) plan.addInput(std::move(path));
        for (size_t index = 0; index < results.size(); ++index) {
            printMessages(results[index]);
            for (const std::string& path : results[index].dependencies) plan.addInput(path);
            for (const Artifact& artifact : results[index].artifacts)
                plan.addResult(artifact.path, jobs_[index].inputs[0]);
        }
        if (plan.sharedResult()) throw UsageError{*plan.sharedResult()};
        if (complainOf(plan.conflict())) return false;
        bool isWhole = true;
        for (const Result& result : results)
            isWhole = !complainOf(writeWhole(result.artifacts)) && result.ok() && isWhole;
        return isWhole;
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
    Options options = *JobPlanner(arguments, disk).optionsFor(inputs[0]);
    // Not beside the input, where the source that it was compiled from usually is.
    options.output = arguments.value("output", "-");
    options.workingFolder = system::workingFolder();
    const Result result = withProgress([&] { return decompile(arguments.value("language"), inputs, disk, options); });
    if (!result.language.empty()) arguments.warnOfForeignOptions(result.language);
    return finish(result);
}

constexpr Option decompileOptions[] = {
    {"output", 'o', "OUT", "where to write the source (default: standard output); for several, a folder"},
    jobsOption,
    languageOption,
};

} // namespace

constinit const Command decompileCommand{
    "decompile",   "turn compiled files back into source", "PATH...", decompileOptions, "", runDecompile, false,
    forDecompiling};

} // namespace kiln::cli
