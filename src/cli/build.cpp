#include "cli/batch.h"
#include "cli/console.h"
#include "cli/watch.h"
#include "core/format.h"
#include "core/paths.h"
#include "core/text.h"

namespace kiln::cli {
namespace {

struct Outcome {
    Result result;
    std::optional<std::string> writeProblem;
};

std::string escapedForMake(std::string_view path) { return withEscapes(withEscapes(path, " #:", "\\"), "$", "$"); }

std::string dependencyRule(const Result& result) {
    std::string rule;
    for (const Artifact& artifact : result.artifacts) rule += (rule.empty() ? "" : " ") + escapedForMake(artifact.path);
    rule += ":";
    for (const std::string& path : result.dependencies) rule += " " + escapedForMake(path);
    return rule + "\n";
}

void refuseSharedOutputs(const std::vector<Unit>& units) {
    std::map<std::string, const Unit*> writers;
    for (const Unit& unit : units)
        if (const auto [other, isNew] = writers.emplace(normalPath(unit.output), &unit); !isNew)
            throw UsageError{formatted("'{}' and '{}' would both be written to '{}'", other->second->input, unit.input,
                                       unit.output)};
}

Exit buildOnce(const Arguments& arguments, const FileSystem& disk) {
    const Batch batch = planBatch(arguments, disk);
    refuseSharedOutputs(batch.units);
    const Options common = batchOptions(arguments);

    std::vector<Outcome> outcomes(batch.units.size());
    runInParallel(arguments, outcomes.size(), [&](size_t index) {
        const Unit& unit = batch.units[index];
        Options options = common;
        options.output = unit.output;
        Outcome& outcome = outcomes[index];
        outcome.result = compile(unit.language, {unit.input}, disk, options);
        outcome.writeProblem = save(outcome.result);
        for (Artifact& artifact : outcome.result.artifacts) std::string().swap(artifact.bytes);
    });

    bool succeeded = batch.complete;
    std::string rules;
    for (const auto& [result, writeProblem] : outcomes) {
        printError(result.printed);
        printDiagnostics(result.diagnostics);
        if (writeProblem) complain(*writeProblem);
        succeeded = succeeded && result.ok() && !writeProblem;
        if (!result.artifacts.empty()) rules += dependencyRule(result);
    }
    if (!succeeded) return Exit::badInput;
    if (!arguments.has("depfile")) return Exit::done;
    Result depfile;
    depfile.artifacts.push_back({arguments.value("depfile"), rules});
    for (const Unit& unit : batch.units) depfile.dependencies.push_back(unit.input);
    return finish(depfile);
}

Exit runBuild(const Arguments& arguments) {
    return onceOrWatching(arguments, [&](const FileSystem& disk) { return buildOnce(arguments, disk); });
}

constexpr Option buildOptions[] = {
    {"output", 'o', "OUT", "a file for one input, else a folder (default: beside each source)"},
    includeOption,
    jobsOption,
    {"depfile", 0, "FILE", "write Make rules that name every file read"},
    languageOption,
    engineOption,
    watchOption,
};

} // namespace

constinit const Command buildCommand{"build",
                                     "compile files, or all the sources under folders",
                                     "PATH...",
                                     buildOptions,
                                     "  kiln build App.rdef\n"
                                     "  kiln build src -o out -I include --depfile out/deps.d\n",
                                     runBuild};

} // namespace kiln::cli
