#include "cli/batch.h"
#include "cli/console.h"
#include "cli/depfile.h"
#include "cli/observed_disk.h"
#include "cli/parallel.h"
#include "cli/watch.h"
#include "cli/write_plan.h"
#include "platform/system.h"
#include "support/searching.h"

namespace kiln::cli {
namespace {

/// One pass of `kiln build`. Every unit is compiled before anything is written.
class Build {
public:
    Build(const Arguments& arguments, const FileSystem& disk)
        : arguments_(arguments), disk_(disk), planner_(arguments, disk), jobs_(planner_.batch()), consulted_(disk),
          results_(jobs_.size()) {}

    Exit run(std::vector<std::string>& written) {
        const bool compiled = compileUnits() && planner_.isComplete();
        const bool writesDepfile = compiled && arguments_.has("depfile");
        for (size_t index = 0; writesDepfile && index < results_.size(); ++index)
            depfile_.add(jobs_[index], results_[index], disk_);
        if (complainOf(depfile_.problem())) return Exit::badInput;
        std::vector<Artifact> rules;
        if (writesDepfile) rules.push_back({arguments_.value("depfile"), depfile_.text()});

        WritePlan plan = planOfResults();
        if (writesDepfile)
            plan.addResults(rules, {rules[0].path}, "--depfile");
        else if (arguments_.has("depfile"))
            plan.reserve(arguments_.value("depfile"), "--depfile");
        if (plan.sharedResult()) throw UsageError{*plan.sharedResult()};

        for (const Result& result : results_) appendPaths(result, written);
        if (writesDepfile) written.push_back(rules[0].path);
        if (complainOf(plan.carryOut()) || !compiled) return Exit::badInput;
        if (writesDepfile) touchResultsOfFolders();
        return Exit::done;
    }

private:
    bool compileUnits() {
        const std::vector<std::string> projectFiles = planner_.projectFiles();
        runInParallel(arguments_, results_.size(), [&](size_t index) {
            const Job& job = jobs_[index];
            Options options = *job.options;
            options.output = job.output;
            options.staysInProject = true;
            results_[index] = compile(job.language, job.inputs, consulted_, options);
            std::vector<std::string>& dependencies = results_[index].dependencies;
            dependencies.insert(dependencies.end(), projectFiles.begin(), projectFiles.end());
        });
        for (const Result& result : results_) printMessages(result);
        return allOf(results_, [](const Result& result) { return result.ok(); });
    }

    WritePlan planOfResults() const {
        WritePlan plan;
        plan.addInputs(consulted_.consultedFiles());
        plan.addInputs(planner_.projectFiles());
        for (size_t index = 0; index < results_.size(); ++index) {
            const Job& job = jobs_[index];
            // A clash is no less one for being hidden by an error in a source.
            if (!results_[index].ok()) plan.reserve(job.output, job.inputs[0]);
            plan.addResults(results_[index].artifacts, planner_.permissionFor(job), job.inputs[0]);
        }
        return plan;
    }

    /// Writing into a folder changes it, so Make would for ever find it newer than the result that depends on it.
    void touchResultsOfFolders() const {
        for (size_t index = 0; index < results_.size(); ++index)
            if (disk_.kind(jobs_[index].inputs[0]) == FileKind::folder)
                for (const Artifact& artifact : results_[index].artifacts) system::touchFile(artifact.path);
    }

    const Arguments& arguments_;
    const FileSystem& disk_;
    JobPlanner planner_;
    std::vector<Job> jobs_;
    ObservedDisk consulted_;
    std::vector<Result> results_;
    Depfile depfile_;
};

Exit runBuild(const Arguments& arguments) {
    return onceOrWatching(arguments, [&](const FileSystem& disk, std::vector<std::string>& written) {
        return Build(arguments, disk).run(written);
    });
}

constexpr Option buildOptions[] = {
    {"output", 'o', "OUT", "the one input's result, else a folder (default: beside each source)"},
    targetOption,
    jobsOption,
    {"depfile", 0, "FILE", "write Make rules that name every file read"},
    allowOption,
    languageOption,
    watchOption,
};

} // namespace

constinit const Command buildCommand{"build",
                                     "compile the project, files, or all the sources under folders",
                                     "[PATH]...",
                                     buildOptions,
                                     "  kiln build\n"
                                     "  kiln build src -o out -I include --depfile out/deps.d\n",
                                     runBuild,
                                     false,
                                     forBuilding};

} // namespace kiln::cli
