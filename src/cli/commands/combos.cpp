#include "kiln/combos.h"
#include "cli/parallel.h"
#include "cli/search_results.h"
#include "support/format.h"

namespace kiln::cli {
namespace {

constexpr Option comboFormatOption{"format", 0, "FORMAT", "text (default) or json", "text json"};

Exit runCombos(const Arguments& arguments) {
    constexpr std::string (*renderers[])(const ComboReport&) = {renderText, renderJson};
    const auto render = renderers[arguments.choice(comboFormatOption)];
    const DiskFileSystem disk;
    JobPlanner planner(arguments, disk);
    const Job job = planner.single(1);
    const ComboReport report = withWorkers(arguments, [&](const Workers& workers) {
        return findCombos(job.language, job.inputs, disk, *job.options, workers);
    });
    if (!report.result.ok()) return finishSearch(arguments, planner, report.result, "");
    KeyFiles keyFiles;
    for (const Combo& combo : report.infinites)
        keyFiles.emplace_back(formatted("infinite-{}", keyFiles.size() + 1), combo.keyFile);
    for (const Combo& combo : report.combos) keyFiles.emplace_back(std::to_string(combo.links[0].state), combo.keyFile);
    return finishSearch(arguments, planner, report.result, render(report), keyFiles);
}

constexpr Option combosOptions[] = {
    comboFormatOption, {"output", 'o', "FILE", "save the list (default: standard output)"},
    saveKeysOption,    threadsOption,
    targetOption,      languageOption,
};

} // namespace

constinit const Command combosCommand{
    "combos", "search for a character's best combos, and for infinites", "[FILE]", combosOptions, "", runCombos, false,
    forCombos};

} // namespace kiln::cli
