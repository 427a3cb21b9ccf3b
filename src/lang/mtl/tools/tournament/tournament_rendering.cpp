#include "lang/mtl/tools/tournament/results_file.h"
#include "lang/mtl/tools/tournament/standings.h"
#include "source/encoding.h"
#include "support/tables.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln {
namespace {

using mtl::engine::Score, mtl::engine::Standing;

long percentOf(double share) { return std::lround(100 * share); }

std::string intervalText(const Score& score) {
    const auto [low, high] = score.interval();
    return formatted("{}-{}%", percentOf(low), percentOf(high));
}

/// Returns null if the two have finished no match.
const Score* scoreAgainst(const Standing& own, const Standing& other) {
    const auto found = own.against.find(other.character);
    return found == own.against.end() ? nullptr : &found->second;
}

std::string nameIn(const Tournament& tournament, const Standing& standing) {
    return legacyToUtf8(tournament.characters[standing.character].name);
}

std::string matchupTable(const Tournament& tournament, const std::vector<Standing>& standings) {
    TableRows rows{{"", "win rate against"}};
    for (const Standing& own : standings) {
        rows[0].push_back(std::to_string(rows.size()));
        rows.push_back({std::to_string(rows.size()), nameIn(tournament, own)});
        for (const Standing& other : standings) {
            const Score* score = scoreAgainst(own, other);
            rows.back().push_back(score ? std::to_string(percentOf(score->winRate())) : "-");
        }
    }
    return alignedTable(rows, "rl" + std::string(standings.size(), 'r'));
}

/// The colour runs from orange for a lost matchup, through white, to blue for a won one.
std::string colourOf(double winRate) {
    constexpr int lostHue = 25;
    constexpr int wonHue = 210;
    return formatted("hsl({},80%,{}%)", winRate < 0.5 ? lostHue : wonHue,
                     97 - percentOf(0.7 * std::abs(winRate - 0.5)));
}

} // namespace

std::string renderText(const Tournament& tournament) {
    const std::vector<Standing> standings = mtl::engine::standingsOf(tournament);
    TableRows rows{{"", "character", "wins", "draws", "losses", "win rate", "95% interval"}};
    for (const Standing& each : standings) {
        const Score& score = each.total;
        rows.push_back({std::to_string(rows.size()), nameIn(tournament, each), std::to_string(score.wins),
                        std::to_string(score.draws), std::to_string(score.losses),
                        score.matches() == 0 ? "-" : formatted("{}%", percentOf(score.winRate())),
                        intervalText(score)});
    }
    std::string text = formatted("{}\n{}\n", alignedTable(rows, "rlrrrrr"), matchupTable(tournament, standings));
    const auto addLine = [&](const std::string& line) { text += harmless(line, "") + '\n'; };
    for (const Tournament::Character& each : tournament.characters)
        if (!each.error.empty()) addLine(formatted("{} does not load: {}", each.name, each.error));
    for (const mtl::engine::IncidentSummary& each : mtl::engine::incidentsOf(tournament)) {
        addLine(formatted("{}, in {} of the matches: {}",
                          mtl::engine::incidentKinds[static_cast<size_t>(each.incident->kind)], each.matches,
                          each.incident->message));
        addLine("    " + each.replay);
    }
    const auto unfinished =
        std::count_if(tournament.matches.begin(), tournament.matches.end(), [](const TournamentMatch& match) {
            return match.outcome == TournamentMatch::Outcome::unfinished;
        });
    addLine(formatted("Matches played: {}, with {}.", tournament.matches.size(), tournament.runOptions));
    if (unfinished > 0) addLine(formatted("{} of them did not end, and count for nobody.", unfinished));
    if (std::ssize(tournament.shards) < tournament.shardCount)
        addLine(formatted("They are {} of the {} shards.", tournament.shards.size(), tournament.shardCount));
    return text;
}

std::string renderCsv(const Tournament& tournament) {
    const std::vector<Standing> standings = mtl::engine::standingsOf(tournament);
    std::string text = "character,wins,draws,losses,win rate,low,high";
    for (const Standing& each : standings) text += ',' + csvText("against " + nameIn(tournament, each));
    for (const Standing& own : standings) {
        const Score& total = own.total;
        const auto [low, high] = total.interval();
        text += formatted("\n{},{},{},{},{:.3f},{:.3f},{:.3f}", csvText(nameIn(tournament, own)), total.wins,
                          total.draws, total.losses, total.winRate(), low, high);
        for (const Standing& other : standings) {
            const Score* score = scoreAgainst(own, other);
            text += score ? formatted(",{:.3f}", score->winRate()) : ",";
        }
    }
    return text + '\n';
}

std::string renderSvg(const Tournament& tournament) {
    constexpr size_t cell = 30;
    constexpr size_t letterWidth = 8;
    constexpr size_t baseline = 19;
    constexpr size_t totalWidth = 130;
    const std::vector<Standing> standings = mtl::engine::standingsOf(tournament);
    size_t margin = 2 * cell;
    for (const Standing& each : standings)
        margin = std::max(margin, (countCharacters(nameIn(tournament, each)) + 2) * letterWidth);
    const size_t end = margin + standings.size() * cell;
    std::string svg = formatted(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" font-family="sans-serif" font-size="12">)"
        "\n<title>Each row's win rate against each column, in percent</title>\n"
        R"(<rect width="100%" height="100%" fill="white"/>)"
        "\n",
        end + totalWidth, end + cell / 2);
    for (size_t row = 0; row < standings.size(); ++row) {
        const Standing& own = standings[row];
        const std::string name = xmlText(nameIn(tournament, own));
        const size_t top = margin + row * cell;
        svg += formatted("<text x=\"{}\" y=\"{}\" text-anchor=\"end\">{}</text>\n", margin - letterWidth,
                         top + baseline, name);
        svg += formatted("<text transform=\"translate({} {}) rotate(-90)\">{}</text>\n", top + baseline,
                         margin - letterWidth, name);
        svg += formatted("<text x=\"{}\" y=\"{}\">{}% ({})</text>\n", end + letterWidth, top + baseline,
                         percentOf(own.total.winRate()), intervalText(own.total));
        for (size_t column = 0; column < standings.size(); ++column) {
            const Score* score = scoreAgainst(own, standings[column]);
            const size_t left = margin + column * cell;
            if (score)
                svg += formatted(
                    R"(<g><title>{0} wins, {1} draws, {2} losses: {3}</title><rect x="{4}" y="{5}" width="{6}" height="{6}" fill="{7}"/>)"
                    R"(<text x="{8}" y="{9}" text-anchor="middle">{10}</text></g>)"
                    "\n",
                    score->wins, score->draws, score->losses, intervalText(*score), left, top, cell - 1,
                    colourOf(score->winRate()), left + cell / 2, top + baseline, percentOf(score->winRate()));
        }
    }
    return svg + "</svg>\n";
}

} // namespace kiln
