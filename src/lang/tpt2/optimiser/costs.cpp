#include "lang/tpt2/optimiser/costs.h"

#include "support/unicode.h"

#include <map>

namespace kiln::tpt2 {

std::string LineCost::text() const { return formatted("{}, cost {}", counted(actions, "action"), budget); }

std::vector<LineCost> costsOf(const Script& script) {
    std::map<std::pair<SourceId, size_t>, LineCost> byPlace;
    for (const Line& line : script.actions) {
        const Span span = line.site ? line.site : line.span;
        LineCost& cost = byPlace.try_emplace({span.source, span.begin}, LineCost{span}).first->second;
        ++cost.actions;
        cost.budget += line.node->function->cost;
    }
    std::vector<LineCost> costs;
    costs.reserve(byPlace.size());
    for (const auto& [place, cost] : byPlace) costs.push_back(cost);
    return costs;
}

std::string reportOf(Session& session, const Script& script) {
    constexpr size_t widest = 60;
    std::string report = formatted("{}: {} of {} actions\n  actions  cost  line\n", harmless(script.name),
                                   script.actions.size(), session.options.tpt2.maxActions);
    for (const LineCost& cost : costsOf(script)) {
        const Location place = session.sources.locate(cost.span);
        const std::string_view text = trim(place.excerpt);
        const size_t end = skipWhile(text, std::min(text.size(), widest), isUtf8Continuation);
        report += formatted("  {:7}  {:4}  {}:{}  {}{}\n", cost.actions, cost.budget, harmless(place.path), place.line,
                            harmless(text.substr(0, end)), end < text.size() ? "..." : "");
    }
    return report;
}

} // namespace kiln::tpt2
