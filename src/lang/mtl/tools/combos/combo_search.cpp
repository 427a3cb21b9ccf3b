#include "lang/mtl/tools/combos/combo_search.h"

#include "lang/mtl/tools/combos/links.h"
#include "lang/mtl/tools/search/training_room.h"

namespace kiln::mtl::engine {
namespace {

/// These are three opinions of which route is best to go on from. The first finds damage, the second leaves no short
/// combo out, and the third finds long loops. A lower key is better.
using Opinion = std::pair<int64_t, int64_t> (*)(const Route&);
constexpr Opinion opinions[] = {
    [](const Route& route) { return std::pair<int64_t, int64_t>(-int64_t{route.outcome.damage}, route.length); },
    [](const Route& route) { return std::pair<int64_t, int64_t>(route.length, -int64_t{route.outcome.damage}); },
    [](const Route& route) {
        return std::pair<int64_t, int64_t>(-static_cast<int64_t>(route.length), route.outcome.damage);
    }};

/// The routes that begin with one state.
class Starter {
public:
    RoutePtr best;

    void offer(const RoutePtr& route, bool mayGoOn) {
        constexpr size_t longestRoute = 40;
        if (route->hits && (!best || opinions[0](*route) < opinions[0](*best))) best = route;
        const TrainingMatch& match = route->match;
        const auto rounded = [](float length) { return nearestInteger(length / 2); };
        const std::array position{route->state,
                                  match.combo.damage,
                                  match.combo.hits,
                                  route->outcome.damage,
                                  match.state.players[0].power,
                                  match.dummy().getHit.hitTime,
                                  rounded(match.gap()),
                                  rounded(match.fighter().screenPosition().y),
                                  rounded(match.dummy().screenPosition().y)};
        if (mayGoOn && route->length < longestRoute && seen_.insert(position).second) open_.push_back(route);
    }

    /// Takes the best of the routes that have not been continued yet. Returns null if there is none.
    RoutePtr take(Opinion opinion) {
        if (open_.empty()) return nullptr;
        const auto found = std::min_element(open_.begin(), open_.end(), [&](const RoutePtr& a, const RoutePtr& b) {
            return opinion(*a) < opinion(*b);
        });
        RoutePtr taken = *found;
        open_.erase(found);
        return taken;
    }

    /// Each route holds a whole match, so only the best by each opinion are kept.
    void forgetWorst() {
        constexpr size_t keptByEach = 16;
        std::vector<RoutePtr> kept;
        for (const Opinion opinion : opinions)
            for (size_t count = 0; count < keptByEach && !open_.empty(); ++count) kept.push_back(take(opinion));
        open_ = std::move(kept);
    }

private:
    std::vector<RoutePtr> open_;
    std::set<std::array<int32_t, 9>> seen_;
};

/// One piece of work for a thread, and what has come of it.
struct Extension {
    int32_t starter;
    RoutePtr route;
    std::vector<FoundLink> links = {};
    /// For each link, this is the infinite that it closes, if it does.
    std::vector<std::optional<Loop>> infinites = {};
    size_t ticks = 0;
};

/// The fighter holds `stick` for `length` ticks before a starter.
struct Approach {
    TrainingMatch match;
    Keys stick;
    size_t length;
};

void pushIntoCorner(TrainingMatch& match) {
    constexpr int longestPush = 3000;
    constexpr int stillTime = 10;
    for (int tick = 0, still = 0; tick < longestPush && still < stillTime; ++tick) {
        const float place = match.dummy().body.position.x;
        match.tick(bitOf(forward));
        still = match.dummy().body.position.x == place ? still + 1 : 0;
    }
}

std::vector<Approach> approachesTo(TrainingMatch far, const ComboOptions& options) {
    constexpr int settlingTime = 12;
    constexpr int retreatTime = 30;
    if (options.inCorner) {
        walkUpToDummy(far);
        pushIntoCorner(far);
        far.hold(bitOf(back), retreatTime);
    }
    far.hold(0, settlingTime);
    if (options.power) far.setPower(*options.power);
    far.dummyPlayer = Dummy(MatchOptions::Dummy::escapes);
    TrainingMatch near = far;
    const int walkTime = walkUpToDummy(near);
    TrainingMatch crouched = near;
    crouched.hold(bitOf(down), settlingTime);
    near.hold(0, settlingTime);
    TrainingMatch halfway = far;
    halfway.hold(bitOf(forward), walkTime / 2);
    return {{near, 0, 1},
            {crouched, bitOf(down), 1},
            {near, bitOf(up), settlingTime},
            {halfway, bitOf(up) | bitOf(forward), settlingTime},
            {far, bitOf(forward), static_cast<size_t>(walkTime)}};
}

class ComboSearch {
public:
    ComboSearch(const MoveList& list, const ComboOptions& options, const Workers& workers)
        : list_(list), options_(options), workers_(workers), startUps_(list.moveCount) {
        extent_.budget = static_cast<size_t>(options.budget);
        extent_.moves = list.moveCount;
    }

    ComboSearchResult run(const TrainingMatch& atRest) {
        findStarters(approachesTo(atRest, options_));
        while (extent_.ticks < extent_.budget && playRound())
            workers_.showProgress(std::min(extent_.ticks, extent_.budget), extent_.budget);
        extent_.hasSpentBudget = extent_.ticks >= extent_.budget;
        extent_.starters = starters_.size();
        ComboSearchResult result{{}, {}, extent_};
        for (const auto& [state, starter] : starters_) result.best.push_back(starter.best);
        for (const auto& [states, loop] : infinites_) result.infinites.push_back(loop);
        return result;
    }

private:
    void findStarters(const std::vector<Approach>& approaches) {
        std::vector<Extension> found(approaches.size());
        workers_.forEach(found.size(), [&](size_t index) {
            LinkFinder finder(list_, startUps_, extent_.budget / found.size() + 1);
            found[index].links =
                finder.starters(approaches[index].match, approaches[index].stick, approaches[index].length);
            found[index].ticks = finder.effort.ticks;
        });
        // The first approach touches the dummy, so no move can hit sooner than it does there.
        for (const FoundLink& link : found[0].links) startUps_[link.route->entry->move] = link.startUp.value_or(0);
        for (const Extension& each : found) {
            extent_.ticks += each.ticks;
            for (const FoundLink& link : each.links) starters_[link.route->state].offer(link.route, true);
        }
    }

    void extend(Extension& extension, size_t mostTicks) const {
        LinkFinder finder(list_, startUps_, mostTicks);
        extension.links = finder.linksFrom(extension.route);
        for (const FoundLink& link : extension.links) {
            const std::vector<Loop> loops = loopsAtEndOf(link.route);
            const auto infinite = findIf(
                loops, [&](const Loop& loop) { return isKnownInfinite(loop) || loop.isInfinite(finder.effort); });
            extension.infinites.push_back(infinite == loops.end() ? std::nullopt : std::optional(*infinite));
        }
        extension.ticks = finder.effort.ticks;
    }

    /// A loop that only adds moves to a known infinite is no news.
    bool isKnownInfinite(const Loop& loop) const {
        const std::set<int32_t> states = loop.states();
        return anyOf(infinites_, [&](const auto& known) {
            return std::includes(states.begin(), states.end(), known.first.begin(), known.first.end());
        });
    }

    /// Continues some routes of each starter at once, and takes in the results in a fixed order. Returns false if no
    /// route is left.
    bool playRound() {
        // A route needs about this many ticks to try all its links.
        constexpr size_t usualCost = 4000;
        const size_t left = extent_.budget - extent_.ticks;
        std::vector<Extension> round;
        for (const Opinion opinion : opinions)
            for (auto& [state, starter] : starters_)
                if (RoutePtr route = round.size() * usualCost < left ? starter.take(opinion) : nullptr)
                    round.push_back({state, std::move(route)});
        workers_.forEach(round.size(), [&](size_t index) { extend(round[index], left / round.size() + 1); });
        for (const Extension& extension : round) {
            extent_.ticks += extension.ticks;
            ++extent_.sequences;
            extent_.longest = std::max(extent_.longest, extension.route->length);
            Starter& starter = starters_[extension.starter];
            for (size_t index = 0; index < extension.links.size(); ++index) {
                const std::optional<Loop>& loop = extension.infinites[index];
                starter.offer(extension.links[index].route, !loop);
                if (loop && !isKnownInfinite(*loop)) infinites_.emplace(loop->states(), *loop);
            }
            starter.forgetWorst();
        }
        return !round.empty();
    }

    const MoveList& list_;
    const ComboOptions& options_;
    const Workers& workers_;
    std::vector<int> startUps_;
    std::map<int32_t, Starter> starters_;
    std::map<std::set<int32_t>, Loop> infinites_;
    ComboSearchExtent extent_;
};

} // namespace

ComboSearchResult searchCombos(const MoveList& list, const TrainingMatch& atRest, const ComboOptions& options,
                               const Workers& workers) {
    return ComboSearch(list, options, workers).run(atRest);
}

} // namespace kiln::mtl::engine
