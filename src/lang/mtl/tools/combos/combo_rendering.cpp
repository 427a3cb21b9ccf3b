#include "kiln/combos.h"

#include "support/format.h"
#include "support/tables.h"
#include "support/text.h"

#include <nlohmann/json.hpp>

namespace kiln {
namespace {

std::string textOfCombo(std::string_view title, const Combo& combo) {
    TableRows rows;
    for (size_t index = 0; index < combo.links.size(); ++index) {
        const ComboLink& link = combo.links[index];
        rows.push_back({index >= combo.loopStart.value_or(SIZE_MAX) ? "  loop" : "", std::to_string(link.state),
                        link.name, link.approach.empty() ? link.keys : formatted("{}, {}", link.approach, link.keys),
                        formatted("in tick {}", link.tick),
                        link.window ? "window " + counted(*link.window, "tick") : ""});
    }
    return formatted("{}: {}, {} damage\n{}\n", title, counted(combo.hits, "hit"), combo.damage,
                     alignedTable(rows, "lrllll"));
}

nlohmann::ordered_json jsonOfCombos(const std::vector<Combo>& combos) {
    using Json = nlohmann::ordered_json;
    Json list = Json::array();
    for (const Combo& combo : combos) {
        Json& item = list.emplace_back(Json{{"states", Json::array()}, {"hits", combo.hits}, {"damage", combo.damage}});
        for (const ComboLink& link : combo.links) {
            item["states"].push_back(link.state);
            item["links"].push_back({{"state", link.state},
                                     {"name", link.name},
                                     {"approach", link.approach},
                                     {"keys", link.keys},
                                     {"tick", link.tick},
                                     {"window", link.window ? Json(*link.window) : Json()}});
        }
        if (combo.loopStart) item["loopStart"] = *combo.loopStart;
        item["keys"] = combo.keyFile;
    }
    return list;
}

} // namespace

std::string summaryOf(const Combo& combo) {
    std::vector<std::string> states;
    states.reserve(combo.links.size());
    for (const ComboLink& link : combo.links)
        states.push_back(formatted("{}{}", states.size() == combo.loopStart ? "(" : "", link.state));
    return join(states, " > ") + (combo.loopStart ? ")..." : "");
}

std::string renderText(const ComboReport& report) {
    std::string text;
    for (size_t index = 0; index < report.infinites.size(); ++index)
        text += textOfCombo(formatted("Infinite {}", index + 1), report.infinites[index]);
    for (const Combo& combo : report.combos)
        text += textOfCombo(formatted("From state {}", combo.links[0].state), combo);
    const ComboSearchExtent& searched = report.searched;
    text += formatted("Searched {} of up to {} from {}, in {} of a budget of {}.\n",
                      counted(searched.sequences, "sequence"), counted(searched.longest, "move"),
                      counted(searched.starters, "starter"), counted(searched.ticks, "tick"), searched.budget);
    if (report.infinites.empty()) text += "It found no infinite among them. ";
    return text + (searched.hasSpentBudget ? "A larger --budget may find more.\n"
                                           : "Other timings and positions may give more.\n");
}

std::string renderJson(const ComboReport& report) {
    const ComboSearchExtent& searched = report.searched;
    const nlohmann::ordered_json json{{"combos", jsonOfCombos(report.combos)},
                                      {"infinites", jsonOfCombos(report.infinites)},
                                      {"searched",
                                       {{"ticks", searched.ticks},
                                        {"budget", searched.budget},
                                        {"hasSpentBudget", searched.hasSpentBudget},
                                        {"moves", searched.moves},
                                        {"starters", searched.starters},
                                        {"sequences", searched.sequences},
                                        {"longest", searched.longest}}}};
    return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

} // namespace kiln
