#include "kiln/dodge.h"
#include "support/format.h"
#include "support/text.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace kiln {
namespace {

using Json = nlohmann::ordered_json;

std::string verdictOf(const DodgeTrial& trial) {
    if (trial.survives)
        return formatted("A path survives all {}.", counted(static_cast<size_t>(trial.frames), "frame"));
    const std::string furthest = formatted("The furthest path is lost in frame {} of {}.", trial.reached, trial.frames);
    return trial.provedLostAt
               ? formatted("No path survives frame {}: that is proved. {}", *trial.provedLostAt, furthest)
               : "No path was found, but one may exist. " + furthest;
}

std::string marginOf(const DodgeTrial& trial) {
    const std::string lines = join(trial.shotBy, " and ");
    if (!trial.survives) return formatted("It is lost to a shot by {}.", lines);
    if (!trial.margin) return "Nothing on the field can hit the player.";
    return formatted("Its narrowest margin is {:.2f}, in frame {}, from a shot by {}.", *trial.margin,
                     trial.marginFrame, lines);
}

std::string safeSpotsOf(const DodgeTrial& trial) {
    constexpr size_t mostShown = 5;
    const std::vector<SafeSpot>& spots = trial.safeSpots;
    std::vector<std::string> shown;
    for (size_t index = 0; index < std::min(spots.size(), mostShown); ++index)
        shown.push_back(formatted("{},{} ({})", spots[index].x, spots[index].y,
                                  counted(static_cast<size_t>(spots[index].places), "place")));
    if (spots.size() > mostShown) shown.push_back(formatted("and {} more", spots.size() - mostShown));
    std::string text = spots.empty() ? "No safe spot was found." : formatted("Safe spots: {}.", join(shown, ", "));
    if (trial.untriedPlaces > 0)
        text += formatted(" There was no time to try {}.", counted(static_cast<size_t>(trial.untriedPlaces), "place"));
    return text;
}

Json jsonOf(const DodgeTrial& trial) {
    constexpr double thousand = 1000;
    Json json{{"seed", trial.seed},
              {"survives", trial.survives},
              {"frames", trial.frames},
              {"reached", trial.reached},
              {"proved", trial.provedLostAt.has_value()},
              {"margin", trial.margin ? Json(std::round(*trial.margin * thousand) / thousand) : Json()},
              {"marginFrame", trial.margin ? Json(trial.marginFrame) : Json()},
              {"shotBy", trial.shotBy},
              {"safeSpots", Json::array()},
              {"untriedPlaces", trial.untriedPlaces},
              {"path", trial.path}};
    for (const SafeSpot& spot : trial.safeSpots)
        json["safeSpots"].push_back({{"x", spot.x}, {"y", spot.y}, {"places", spot.places}});
    return json;
}

} // namespace

const DodgeTrial& DodgeReport::worst() const {
    const auto rank = [](const DodgeTrial& trial) {
        return std::pair(trial.survives, trial.survives ? trial.margin.value_or(HUGE_VAL) : trial.reached);
    };
    return *std::min_element(trials.begin(), trials.end(),
                             [&](const DodgeTrial& a, const DodgeTrial& b) { return rank(a) < rank(b); });
}

std::string renderText(const DodgeReport& report) {
    const bool hasSeveral = report.trials.size() > 1;
    std::string text;
    for (const DodgeTrial& trial : report.trials) {
        if (hasSeveral) text += formatted("Seed {}:\n", trial.seed);
        for (const std::string& line : {verdictOf(trial), marginOf(trial), safeSpotsOf(trial)})
            text += formatted("{}{}\n", hasSeveral ? "    " : "", line);
    }
    if (!hasSeveral) return text;
    const auto survived =
        std::count_if(report.trials.begin(), report.trials.end(), [](const DodgeTrial& each) { return each.survives; });
    return text + formatted("A path survives with {} of {} seeds.\n", survived, report.trials.size());
}

std::string renderJson(const DodgeReport& report) {
    Json json = jsonOf(report.worst());
    if (report.trials.size() > 1)
        for (const DodgeTrial& trial : report.trials) json["trials"].push_back(jsonOf(trial));
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace kiln
