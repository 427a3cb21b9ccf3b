#include "lang/mtl/tools/combos/report.h"

#include "lang/mtl/tools/combos/combo_search.h"
#include "lang/mtl/tools/search/training_room.h"

namespace kiln::mtl::engine {
namespace {

std::string approachOf(const Route& route) {
    if (route.previous && route.approach == route.previous->stick) return "";
    if ((route.approach & bitOf(up)) != 0) return (route.approach & bitOf(forward)) != 0 ? "jump forward" : "jump";
    if (route.approach == bitOf(down)) return "crouch";
    return route.approach == bitOf(forward) ? "walk" : "";
}

std::vector<ComboLink> linksOf(const Route& last, Effort& effort) {
    std::vector<ComboLink> links;
    for (const Route* route = &last; route; route = route->previous.get())
        links.push_back({route->state, last.match.loaded().debug[0].nameOf(route->state), route->input->text,
                         approachOf(*route), route->match.state.tick - 1,
                         route->previous ? std::optional(windowOf(*route, effort)) : std::nullopt});
    std::reverse(links.begin(), links.end());
    return links;
}

/// Plays the route to its end. The loop, if there is one, is repeated first.
Combo comboOf(const Route& route, const Loop* loop, Caveats& caveats) {
    constexpr int repetitions = 30;
    constexpr int32_t ticksAround = 30;
    Effort effort;
    Combo combo{linksOf(route, effort)};
    for (const Route* link = &route; link; link = link->previous.get()) {
        TrainingMatch watched = chargedTo(effort, link->match);
        watched.caveats = &caveats;
        playOut(watched, link->stick);
    }
    TrainingMatch match = chargedTo(effort, route.match);
    if (loop) combo.loopStart = loop->earlier->length;
    for (int count = 0; loop && count < repetitions && loop->repeat(match);) ++count;
    match = playOut(match, route.stick).match;
    combo.hits = match.combo.hits;
    combo.damage = match.combo.damage;
    combo.keyFile = match.keyFile(std::max(combo.links[0].tick - ticksAround, 0), match.state.tick + ticksAround);
    return combo;
}

} // namespace

void reportCombos(Session& session, Inputs inputs, const Workers& workers, ComboReport& report) {
    const std::shared_ptr<LoadedMatch> loaded = loadTrainingRoom(session, inputs);
    reportingFaults(session, [&] {
        Effort effort;
        const TrainingMatch atRest = beginTraining(session, *loaded, effort);
        const MoveList list(atRest);
        const ComboSearchResult found = searchCombos(list, atRest, session.options.mtl.combos, workers);
        report.searched = found.extent;
        if (found.best.empty())
            session.report(say::nothingToShow.warningIf(true), session.sources.wholeFile(inputs[0]),
                           "move that hits the opponent from a place that the character can walk or jump to");
        const size_t count = found.best.size();
        report.combos.resize(count);
        report.infinites.resize(found.infinites.size());
        std::vector<Caveats> caveats(count + found.infinites.size());
        workers.forEach(caveats.size(), [&](size_t index) {
            const Loop* loop = index < count ? nullptr : &found.infinites[index - count];
            (loop ? report.infinites[index - count] : report.combos[index]) =
                comboOf(loop ? *loop->route : *found.best[index], loop, caveats[index]);
        });
        Caveats all;
        for (Caveats& each : caveats) {
            all.assumed.merge(each.assumed);
            all.skipped.merge(each.skipped);
        }
        all.report(session, session.sources.wholeFile(inputs[0]));
    });
    for (std::vector<Combo>* combos : {&report.combos, &report.infinites})
        std::stable_sort(combos->begin(), combos->end(), [](const Combo& a, const Combo& b) {
            return std::pair(b.damage, a.links.size()) < std::pair(a.damage, b.links.size());
        });
}

} // namespace kiln::mtl::engine
