#include "cli/batch.h"

#include "api/languages.h"
#include "cli/console.h"
#include "platform/system.h"
#include "source/file_finder.h"
#include "support/format.h"
#include "support/paths.h"
#include "support/searching.h"
#include "support/spelling.h"
#include "support/text.h"

#include <cstdlib>
#include <ctime>

namespace kiln::cli {
namespace {

/// Whether the one result goes into `output`, and is not `output` itself.
bool holdsResult(const std::string& output, bool makesFolder, const FileSystem& files) {
    // A result that is a folder exists after the first build, which must not move the second's.
    return isSpeltAsFolder(output) || (!makesFolder && files.kind(output) == FileKind::folder);
}

void retarget(const FileSystem& files, Unit& unit, const Options& options) {
    if (const Language* language = languageNamed(unit.language); language && language->retarget)
        language->retarget(files, unit, options);
}

} // namespace

JobPlanner::JobPlanner(const Arguments& arguments, const FileSystem& files)
    : arguments_(arguments), files_(files), projects_(files, system::workingFolder()),
      folderIndex_(std::make_shared<FolderIndex>()) {
    arguments.choice(languageOption);
    completed(nullptr);
    if (arguments.has("target") && !arguments.operands(0).empty())
        throw UsageError{"give paths or '--target', not both"};
    for (const std::string& folder : arguments.values("include"))
        if (files.kind(folder) != FileKind::folder) warn(formatted("there is no include folder '{}'", folder));
}

void JobPlanner::vet(const Project* project) {
    if (!project || !vetted_.insert(project).second) return;
    if (!project->reading.ok() || !arguments_.has("update-baseline")) printDiagnostics(project->reading.diagnostics);
    diagnostics_.insert(diagnostics_.end(), project->reading.diagnostics.begin(), project->reading.diagnostics.end());
    if (!project->reading.ok()) throw InputError{};
}

void JobPlanner::note(const std::string& problem) { diagnostics_.push_back(diagnosticOf(say::noInput, {}, problem)); }

std::shared_ptr<const Options> JobPlanner::completed(const Options* fromProject) {
    std::shared_ptr<const Options>& known = options_[fromProject];
    if (known) return known;
    Options options = fromProject ? *fromProject : Options();
    options.output.clear();
    options.timestamp = timestampOfBuild();
    options.allowedFolders = allowedFolders();
    options.folderIndex = folderIndex_;
    arguments_.applySettings(options);
    known = std::make_shared<const Options>(std::move(options));
    return known;
}

std::shared_ptr<const Options> JobPlanner::optionsFor(const std::string& path) {
    vet(projects_.around(path));
    return completed(projects_.optionsOf(path));
}

const Project& JobPlanner::nearestProject() {
    const Project* project = projects_.inFolder(".");
    if (!project) {
        note(formatted("no input is named, and there is no {} in or above this folder", projectFileName));
        throw UsageError{diagnostics_.back().message};
    }
    vet(project);
    return *project;
}

std::vector<Job> JobPlanner::jobsOfTargets() {
    const Project& project = nearestProject();
    const std::vector<std::string> names = arguments_.values("target");
    for (const std::string& name : names)
        if (!anyOf(project.targets, [&](const auto& each) { return each.name == name; }))
            throw UsageError{
                formatted("unknown target '{}'{}", name, didYouMean(Speller(name).offerAll(project.targets).best()))};
    std::vector<const BuildTarget*> chosen;
    for (const BuildTarget& target : project.targets)
        if ((names.empty() || contains(names, target.name)) &&
            isOneOf(arguments_.value("language"), {"", target.language}))
            chosen.push_back(&target);
    if (chosen.empty()) {
        note(formatted("'{}' has no target to work on", project.path));
        complain(diagnostics_.back().message);
        throw InputError{};
    }
    const std::string output = arguments_.value("output");
    std::vector<Job> jobs;
    for (const BuildTarget* target : chosen) {
        const std::shared_ptr<const Options> options = completed(&target->options);
        Unit own{target->language, target->inputs[0], target->options.output, target->makesFolder};
        retarget(files_, own, *options);
        const bool isOutput = chosen.size() == 1 && !holdsResult(output, own.makesFolder, files_);
        if (!output.empty()) own.output = isOutput ? output : joinPath(output, fileNameOf(own.output));
        jobs.push_back({target->language, target->inputs, own.output, options, own.makesFolder});
    }
    return jobs;
}

std::vector<Job> JobPlanner::jobsOfOperands() {
    const std::vector<std::string>& operands = arguments_.operands(1);
    const std::string output = arguments_.value("output");
    std::vector<Job> jobs;
    std::set<std::string> seen;
    for (const std::string& operand : operands) {
        const FileKind kind = files_.kind(operand);
        std::vector<Unit> units = findUnits(operand, files_, arguments_.value("language"));
        if (kind == FileKind::missing || units.empty()) {
            if (kind == FileKind::missing)
                note(formatted("cannot find '{}'", operand));
            else if (kind == FileKind::folder)
                note(formatted("there is no source file under '{}'", operand));
            else
                note(formatted("cannot tell the language of '{}'; use --language", operand));
            complain(diagnostics_.back().message);
            isComplete_ = false;
            continue;
        }
        for (Unit& unit : units) {
            if (!seen.insert(normalPath(unit.input)).second) continue;
            retarget(files_, unit, *optionsFor(unit.input));
            const bool onlyInput = operands.size() == 1 && units.size() == 1 && unit.input == operand;
            if (!output.empty() && onlyInput && !holdsResult(output, unit.makesFolder, files_)) {
                unit.output = output;
            } else if (!output.empty()) {
                // A folder's layout is repeated under the output, so equal names in it cannot collide.
                const std::string_view inside = kind == FileKind::folder
                                                    ? std::string_view(unit.output).substr(joinPath(operand, "").size())
                                                    : fileNameOf(unit.output);
                unit.output = joinPath(output, inside);
            }
            jobs.push_back({unit.language, {unit.input}, unit.output, optionsFor(unit.input), unit.makesFolder});
        }
    }
    return jobs;
}

std::vector<Job> JobPlanner::batch() { return arguments_.operands(0).empty() ? jobsOfTargets() : jobsOfOperands(); }

Job JobPlanner::single(size_t mostOperands) {
    const std::vector<std::string>& operands = arguments_.operands(0, mostOperands);
    if (!operands.empty())
        return {arguments_.value("language"), operands, arguments_.value("output"), optionsFor(operands[0])};
    std::vector<Job> jobs = jobsOfTargets();
    if (jobs.size() > 1) throw UsageError{"the project has several targets; name one with '--target'"};
    jobs[0].output = arguments_.value("output");
    return jobs[0];
}

std::vector<std::string> JobPlanner::allowedFolders() const {
    std::vector<std::string> folders = arguments_.values(allowOption.name);
    for (std::string& folder : arguments_.values("include")) folders.push_back(std::move(folder));
    return folders;
}

Permission JobPlanner::permissionFor(const Job& job) const {
    Permission permission{arguments_.value("output")};
    if (!job.options->projectFolder && !job.makesFolder) return permission;
    permission.folders = arguments_.values(allowOption.name);
    permission.folders.push_back(job.options->projectFolder.value_or(folderOf(job.inputs[0])));
    if (arguments_.has("output")) permission.folders.push_back(permission.namedFile);
    return permission;
}

Permission JobPlanner::permissionIn(const Project& project) const {
    Permission permission{"", arguments_.values(allowOption.name)};
    permission.folders.push_back(folderOf(project.path));
    return permission;
}

std::vector<std::string> JobPlanner::projectSources() const {
    std::vector<std::string> paths = projectFiles();
    for (const auto& [folder, project] : projects_.all())
        for (const BuildTarget& target : project.targets)
            paths.insert(paths.end(), target.inputs.begin(), target.inputs.end());
    return paths;
}

std::vector<std::string> JobPlanner::projectFiles() const {
    std::vector<std::string> paths;
    for (const auto& [folder, project] : projects_.all())
        paths.insert(paths.end(), project.reading.dependencies.begin(), project.reading.dependencies.end());
    return paths;
}

long long timestampOfBuild() {
    const char* fixedTime = std::getenv("SOURCE_DATE_EPOCH");
    return parseInteger(fixedTime ? fixedTime : "").value_or(std::time(nullptr));
}

} // namespace kiln::cli
