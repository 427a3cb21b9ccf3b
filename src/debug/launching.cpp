#include "debug/launching.h"

#include "kiln/analysis.h"
#include "sim/probe.h"
#include "support/paths.h"

namespace kiln {
namespace {

void refuseIfBroken(const Project* project) {
    if (project && !project->reading.ok()) throw DebugError{renderText(project->reading.diagnostics)};
}

} // namespace

Debuggee findMember(const Project* project, const std::string& name) {
    refuseIfBroken(project);
    if (!project)
        throw DebugError{name.empty()
                             ? "no program is named"
                             : formatted("cannot find '{}', nor a {} that could name it", name, projectFileName)};
    Speller speller(name);
    for (const BuildTarget& target : project->targets) {
        if (target.name == name || (project->targets.size() == 1 && name.empty()))
            return {target.language, target.inputs, target.options};
        speller.offer(target.name);
    }
    for (const Scenario& test : project->scenarios) {
        const BuildTarget& target = project->targets[test.target];
        if (test.name == name) return {target.language, target.inputs, test.options, true};
        speller.offer(test.name);
    }
    if (name.empty()) throw DebugError{"name one of the project's targets or tests"};
    throw DebugError{formatted("'{}' is no file, target or test{}", name, didYouMean(speller.best()))};
}

Debuggee findDebuggee(Projects& projects, const FileSystem& files, const std::string& name, const std::string& folder) {
    const std::string path = normalPath(joinPath(folder, name));
    if (name.empty() || files.kind(path) == FileKind::missing) return findMember(projects.inFolder(folder), name);
    const Project* project = projects.around(path);
    if (fileNameOf(path) == projectFileName) return findMember(project, "");
    refuseIfBroken(project);
    if (const BuildTarget* target = project ? projects.targetOf(*project, path) : nullptr)
        return {target->language, target->inputs, target->options};
    return {"", {path}, project ? project->options : Options()};
}

Launch launchForDebugging(Debuggee debuggee, const FileSystem& files, std::set<std::string>& decompiled) {
    Options& options = debuggee.options;
    options.run.isDebugged = true;
    options.output.clear();
    MemoryFileSystem withSources(&files);
    std::string& input = debuggee.inputs[0];
    if (files.kind(input) == FileKind::file && languageOfPath(input).empty()) {
        Result source = decompile(debuggee.language, {input}, files, options);
        // A folder of sources on the disk may be in the way.
        if (!source.ok() || source.artifacts.size() > 1) {
            Options elsewhere = options;
            elsewhere.output = input + "#";
            source = decompile(debuggee.language, {input}, files, elsewhere);
        }
        const bool isOneFile = source.artifacts.size() == 1;
        if (source.ok() && !source.artifacts.empty())
            input = isOneFile ? source.artifacts[0].path : folderOf(source.artifacts[0].path);
        for (Artifact& file : source.artifacts) {
            decompiled.insert(file.path);
            withSources.set(file.path, std::move(file.bytes));
        }
    }
    return simulate(debuggee.language, debuggee.inputs, withSources, options);
}

} // namespace kiln
