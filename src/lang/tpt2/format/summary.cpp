#include "lang/tpt2/format/summary.h"

#include <nlohmann/json.hpp>

namespace kiln::tpt2 {

std::string detailsOf(std::span<const ScriptSummary> scripts) {
    using nlohmann::json;
    json list = json::array();
    for (const ScriptSummary& script : scripts) {
        json& entry = list.emplace_back();
        entry["name"] = script.name;
        entry["impulses"] = script.impulses;
        entry["conditions"] = script.conditions;
        entry["actions"] = script.actions;
        entry["text"] = script.text;
        entry["workspace"] = script.workspace;
    }
    return json{{"scripts", std::move(list)}}.dump(-1, ' ', false, json::error_handler_t::replace);
}

} // namespace kiln::tpt2
