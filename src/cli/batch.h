#pragma once

#include "cli/command.h"
#include "cli/write_plan.h"
#include "project/projects.h"

/// What a command is to work on: the paths that it is given, or else the nearest project's targets.
namespace kiln::cli {

struct Job {
    /// If this is empty, the input decides.
    std::string language;
    std::vector<std::string> inputs;
    std::string output;
    /// The project's, and then the command line's.
    std::shared_ptr<const Options> options;
    bool makesFolder = false;
};

class JobPlanner {
public:
    JobPlanner(const Arguments& arguments, const FileSystem& files);

    /// The units that the operands hold, or the project's targets, with their outputs placed as `--output` asks.
    std::vector<Job> batch();
    /// The operands as they are, or the project's one target. Its output is `--output`.
    Job single(size_t mostOperands);
    /// The one in or above the working folder.
    const Project& nearestProject();
    std::shared_ptr<const Options> optionsFor(const std::string& path);

    /// The folders that the job's results may go to.
    Permission permissionFor(const Job& job) const;
    /// The folders for what a project itself names, such as a saved trace.
    Permission permissionIn(const Project& project) const;
    /// The folders that `-I` and `--allow-folder` name.
    std::vector<std::string> allowedFolders() const;

    /// What was wrong with the operands and the projects. It has been printed, but a report must hold it too.
    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
    /// Returns false if an operand was missing or held no source. That has been reported already.
    bool isComplete() const { return isComplete_; }
    /// What the projects were read from, and their targets' inputs. No result may replace these.
    std::vector<std::string> projectSources() const;
    /// What the projects were read from.
    std::vector<std::string> projectFiles() const;
    const Projects& projects() const { return projects_; }

private:
    std::vector<Job> jobsOfOperands();
    std::vector<Job> jobsOfTargets();
    std::shared_ptr<const Options> completed(const Options* fromProject);
    void vet(const Project* project);
    void note(const std::string& problem);

    const Arguments& arguments_;
    const FileSystem& files_;
    Projects projects_;
    std::map<const Options*, std::shared_ptr<const Options>> options_;
    std::set<const Project*> vetted_;
    std::shared_ptr<FolderIndex> folderIndex_;
    std::vector<Diagnostic> diagnostics_;
    bool isComplete_ = true;
};

/// What a source sees as the time: `SOURCE_DATE_EPOCH`, or now.
long long timestampOfBuild();

} // namespace kiln::cli
