#include "kiln/moves.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/progress.h"

namespace kiln::cli {
namespace {

constexpr Option tableFormatOption{"format", 0, "FORMAT", "text (default), csv or json", "text csv json"};

Exit runMoves(const Arguments& arguments) {
    constexpr std::string (*renderers[])(const std::vector<Move>&) = {renderText, renderCsv, renderJson};
    const auto render = renderers[arguments.choice(tableFormatOption)];
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const Job job = planner.single(1);
    auto [result, moves] = withProgress([&] { return measureMoves(job.language, job.inputs, disk, *job.options); });
    for (std::string& path : planner.projectFiles()) result.dependencies.push_back(std::move(path));
    if (result.ok()) result.artifacts.push_back({arguments.value("output", "-"), render(moves)});
    return finish(result, {job.output});
}

constexpr Option movesOptions[] = {
    tableFormatOption,
    {"output", 'o', "FILE", "save the table (default: standard output)"},
    targetOption,
    languageOption,
};

} // namespace

constinit const Command movesCommand{
    "moves", "print the frame data of a character's moves", "[FILE]", movesOptions, "", runMoves, false, forMeasuring};

} // namespace kiln::cli
