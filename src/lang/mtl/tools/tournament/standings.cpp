#include "lang/mtl/tools/tournament/standings.h"

#include "lang/mtl/tools/tournament/referee.h"

#include <cmath>

namespace kiln::mtl::engine {

std::pair<double, double> Score::interval() const {
    constexpr double deviations = 1.96;
    if (matches() == 0) return {0, 1};
    const double rate = winRate();
    const double weight = deviations * deviations / matches();
    const double centre = (rate + weight / 2) / (1 + weight);
    const double reach = std::sqrt(weight * rate * (1 - rate) + weight * weight / 4) / (1 + weight);
    return {std::max(centre - reach, 0.0), std::min(centre + reach, 1.0)};
}

std::vector<Standing> standingsOf(const Tournament& tournament) {
    using enum TournamentMatch::Outcome;
    std::vector<Standing> standings;
    standings.reserve(tournament.characters.size());
    for (size_t index = 0; index < tournament.characters.size(); ++index) standings.push_back({index});
    for (const TournamentMatch& match : tournament.matches) {
        const auto count = [&](size_t own, size_t other, TournamentMatch::Outcome win) {
            for (Score* score : {&standings[own].total, &standings[own].against[other]})
                ++(match.outcome == draw ? score->draws : (match.outcome == win ? score->wins : score->losses));
        };
        if (match.outcome == unfinished) continue;
        count(match.first, match.second, firstWins);
        count(match.second, match.first, secondWins);
    }
    std::erase_if(standings,
                  [&](const Standing& each) { return !tournament.characters[each.character].error.empty(); });
    std::stable_sort(standings.begin(), standings.end(),
                     [](const Standing& a, const Standing& b) { return a.total.winRate() > b.total.winRate(); });
    return standings;
}

std::vector<IncidentSummary> incidentsOf(const Tournament& tournament) {
    std::map<std::pair<Incident::Kind, std::string_view>, IncidentSummary> byMessage;
    for (const TournamentMatch& match : tournament.matches)
        for (const Incident& incident : match.incidents) {
            IncidentSummary& summary = byMessage[{incident.kind, incident.message}];
            if (summary.matches == 0) summary = {&incident, replayCommand(tournament, match, incident.tick)};
            ++summary.matches;
        }
    std::vector<IncidentSummary> all;
    all.reserve(byMessage.size());
    for (auto& [key, summary] : byMessage) all.push_back(std::move(summary));
    return all;
}

} // namespace kiln::mtl::engine
