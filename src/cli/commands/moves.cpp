#include "kiln/moves.h"
#include "cli/progress.h"
#include "cli/search_results.h"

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
    KeyFiles keyFiles;
    for (const Move& move : moves)
        if (!move.keyFile.empty()) keyFiles.emplace_back(std::to_string(move.state), move.keyFile);
    return finishSearch(arguments, planner, std::move(result), render(moves), keyFiles);
}

constexpr Option movesOptions[] = {
    tableFormatOption, {"output", 'o', "FILE", "save the table (default: standard output)"},
    saveKeysOption,    targetOption,
    languageOption,
};

} // namespace

constinit const Command movesCommand{
    "moves", "print the frame data of a character's moves", "[FILE]", movesOptions, "", runMoves, false, forMeasuring};

} // namespace kiln::cli
