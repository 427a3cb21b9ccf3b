#pragma once

#include "kiln/tournament.h"

#include <map>

namespace kiln::mtl::engine {

/// One character's results in some matches. A match that did not end counts for nobody.
struct Score {
    int wins = 0;
    int draws = 0;
    int losses = 0;

    int matches() const { return wins + draws + losses; }
    /// A draw counts as half a win.
    double winRate() const { return matches() == 0 ? 0 : (wins + draws / 2.0) / matches(); }
    /// Returns Wilson's interval, which holds the true rate with a confidence of 95%.
    std::pair<double, double> interval() const;
};

struct Standing {
    size_t character;
    Score total = {};
    /// The key is the opponent's index.
    std::map<size_t, Score> against = {};
};

/// The first time that an incident came, and the number of matches that it came in.
struct IncidentSummary {
    const Incident* incident;
    std::string replay;
    int matches = 0;
};

/// Returns the characters that load, the best first.
std::vector<Standing> standingsOf(const Tournament& tournament);
/// They are sorted by kind.
std::vector<IncidentSummary> incidentsOf(const Tournament& tournament);

} // namespace kiln::mtl::engine
