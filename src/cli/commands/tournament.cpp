#include "kiln/tournament.h"
#include "cli/parallel.h"
#include "cli/search_results.h"

namespace kiln::cli {
namespace {

constexpr Option standingsFormatOption{"format", 0, "FORMAT", "text (default), csv, json, or the matchup chart as svg",
                                       "text csv json svg"};

Exit runTournament(const Arguments& arguments) {
    constexpr std::string (*renderers[])(const Tournament&) = {renderText, renderCsv, renderJson, renderSvg};
    const auto render = renderers[arguments.choice(standingsFormatOption)];
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const std::vector<std::string>& inputs = arguments.operands(1);
    const std::shared_ptr<const Options> options = planner.optionsFor(inputs[0]);
    const Tournament tournament =
        withWorkers(arguments, [&](const Workers& workers) { return playTournament(inputs, disk, *options, workers); });
    return finishSearch(arguments, planner, tournament.result, tournament.result.ok() ? render(tournament) : "");
}

constexpr Option tournamentOptions[] = {
    standingsFormatOption,
    {"output", 'o', "FILE", "save the results (default: standard output)"},
    threadsOption,
};

} // namespace

constinit const Command tournamentCommand{
    "tournament", "let the computer play all pairs of a roster, and print the win rates",
    "PATH...",    tournamentOptions,
    "",           runTournament,
    false,        forTournaments};

} // namespace kiln::cli
