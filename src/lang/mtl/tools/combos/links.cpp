#include "lang/mtl/tools/combos/links.h"

namespace kiln::mtl::engine {

template <class Ends>
LinkFinder::Survey LinkFinder::survey(Rollout& rollout, bool afterControl, const Ends& ends) const {
    constexpr size_t longest = 600;
    Survey seen;
    for (size_t& tick = seen.length;
         tick < longest && !rollout.after(tick).isCaughtInLoop() && !ends(rollout.after(tick), tick); ++tick) {
        TrainingMatch match = rollout.after(tick);
        seen.regainsControl = seen.regainsControl || isFree(match.fighter());
        if (afterControl && !seen.regainsControl) continue;
        TriggerForecast forecast(list_, match);
        for (size_t index = 0; index < list_.entries.size(); ++index) {
            const std::vector<const KnownInput*> inputs = forecast.inputsFor(list_.entries[index], rollout.stick());
            if (inputs.empty()) continue;
            std::vector<Opening>& openings = seen.openings[index];
            if (openings.empty() || openings.back().last + 1 != tick || openings.back().hits != match.tally.hits)
                openings.push_back({tick, tick, inputs[0], match.tally.hits, false});
            openings.back().last = tick;
            if (match.dummy().state.type >= StateType::airborne || match.fighter().state.type == StateType::airborne)
                openings.back().isJuggle = true;
        }
    }
    return seen;
}

/// A move that does not hit is worth keeping if it is no attack, as a run is, or if keys can go on from its state.
bool LinkFinder::mayLeadOn(const Route& route) const {
    const Entity& fighter = route.match.fighter();
    return route.previous && route.previous->hits && !route.match.fighter().isInGuardState() &&
           (fighter.state.moveType != MoveType::attacking ||
            anyOf(list_.entries, [&](const MoveEntry& each) { return each.change->from == fighter.state.number; }));
}

std::optional<FoundLink> LinkFinder::tryLink(const RoutePtr& previous, Rollout& rollout, const MoveEntry& entry,
                                             const KnownInput& input, size_t tick) const {
    // A helper may take a tick or two to pass an input on.
    constexpr int patience = 2;
    const TrainingMatch& start = rollout.beforeInput(input, tick);
    Attempt attempt = tryInput(start, entry, input, patience);
    if (!attempt.state || attempt.match.combo.isOver) return std::nullopt;
    const Keys stick = stickAfter(attempt, input);
    const auto delay = static_cast<size_t>(start.state.tick - rollout.after(0).state.tick);
    Route route{previous, std::move(attempt.match), &entry, &input, *attempt.state, rollout.stick(), delay, stick};
    const Sequel sequel = playOut(route.match, stick);
    route.hits = sequel.startUp.has_value();
    if (!route.hits && !mayLeadOn(route)) return std::nullopt;
    route.outcome = sequel.match.combo;
    route.length = previous ? previous->length + 1 : 1;
    return FoundLink{std::make_shared<const Route>(std::move(route)), sequel.startUp};
}

std::vector<FoundLink> LinkFinder::starters(const TrainingMatch& start, Keys stick, size_t length) {
    constexpr size_t mostTries = 20;
    constexpr size_t stride = 2;
    Rollout rollout(chargedTo(effort, start), stick);
    const Survey seen = survey(rollout, false, [&](const TrainingMatch& match, size_t tick) {
        return tick >= length && match.fighter().state.type != StateType::airborne;
    });
    const bool jumps = (stick & bitOf(up)) != 0;
    std::map<size_t, FoundLink> byMove;
    for (const auto& [index, openings] : seen.openings) {
        const MoveEntry& entry = list_.entries[index];
        const Opening& opening = openings.back();
        // The moves on the ground are found where the fighter does not jump.
        if (jumps && rollout.after((opening.first + opening.last) / 2).fighter().state.type != StateType::airborne)
            continue;
        for (size_t back = 0; back <= opening.last - opening.first && back < mostTries * stride && !isTired() &&
                              !byMove.contains(entry.move);
             back += stride)
            if (std::optional<FoundLink> link = tryLink(nullptr, rollout, entry, *opening.input, opening.last - back))
                byMove.emplace(entry.move, std::move(*link));
    }
    std::vector<FoundLink> links;
    links.reserve(byMove.size());
    for (auto& [move, link] : byMove) links.push_back(std::move(link));
    return links;
}

bool LinkFinder::addLinks(const RoutePtr& route, Keys stick, bool afterControl, std::vector<FoundLink>& links) {
    // A juggle, or a walk, may need some waiting. This many ticks lie between two tries.
    constexpr size_t stride = 4;
    // A move that hits many times is cancelled only after its first and its last hits.
    constexpr size_t lastOpenings = 2;
    Rollout rollout(chargedTo(effort, route->match), stick);
    const Survey seen =
        survey(rollout, afterControl, [](const TrainingMatch& match, size_t) { return match.combo.isOver; });
    std::set<std::pair<size_t, size_t>> linked;
    for (const auto& [index, openings] : seen.openings) {
        const MoveEntry& entry = list_.entries[index];
        for (size_t place = 0; place < openings.size(); ++place) {
            const Opening& opening = openings[place];
            // Cancelling a move before it has hit only wastes it.
            const bool isTooEarly = route->hits &&
                                    opening.hits == route->match.tally.hits - route->match.tally.hitsInLastTick &&
                                    entry.change->from < 0 && !isFree(rollout.after(opening.first).fighter());
            if ((place > 0 && place + lastOpenings < openings.size()) || isTooEarly) continue;
            const bool mayWait = opening.isJuggle || (stick & bitOf(forward)) != 0;
            const auto startUp = static_cast<size_t>(startUps_[entry.move]);
            // The forecast is a tick late for a trigger that reads what state -1 itself sets.
            for (size_t tick = opening.first - std::min<size_t>(opening.first, 1);
                 tick <= (mayWait ? opening.last : opening.first) && tick + startUp < seen.length && !isTired();
                 tick += tick < opening.first ? 1 : stride) {
                if (linked.contains({entry.move, opening.first})) break;
                if (std::optional<FoundLink> link = tryLink(route, rollout, entry, *opening.input, tick)) {
                    linked.emplace(entry.move, opening.first);
                    links.push_back(std::move(*link));
                }
            }
        }
    }
    return seen.regainsControl;
}

std::vector<FoundLink> LinkFinder::linksFrom(const RoutePtr& route) {
    std::vector<FoundLink> links;
    if (!addLinks(route, route->stick, false, links)) return links;
    for (const Keys stick : {Keys{0}, bitOf(forward), bitOf(down), bitOf(up) | bitOf(forward)})
        if (stick != route->stick && !isTired()) addLinks(route, stick, true, links);
    return links;
}

} // namespace kiln::mtl::engine
