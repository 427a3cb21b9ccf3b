#include "lang/mtl/tools/moves/move_search.h"

#include "lang/mtl/tools/moves/situations.h"
#include "lang/mtl/tools/search/training_room.h"

namespace kiln::mtl::engine {
namespace {

/// The situations are searched in this order. The search may give up before the last two kinds. A move that is no
/// attack is followed before the others, since it may switch on a stance with many more moves.
enum class Priority : uint8_t { usual, stance, followUp, otherStance, unlikely };

/// The search gives up on the last kinds after this much work without a new move, and on all after `mostCost`. These
/// are about a quarter of a second, and three seconds.
constexpr uint64_t searchPatience = 500'000'000;
constexpr uint64_t mostCost = 6'000'000'000;

/// A lasting condition of the fighter, such as low life or a mode that a move has switched on.
struct Stance {
    std::string name;
    /// These moves have been followed to see what comes out of them, by their numbers and by whether they began near.
    std::set<std::pair<size_t, bool>> followed = {};
    /// This counts how often each attack has been started near the dummy.
    std::map<size_t, int> tries = {};
};

struct Task {
    Situation situation;
    size_t stance;
    Priority priority;
    /// The situation is the course of a move.
    bool followsMove = false;
};

/// A tick in which an entry's triggers would hold, and the inputs for it.
struct Opening {
    size_t tick;
    std::vector<const KnownInput*> inputs;
};

class MoveSearch {
public:
    MoveSearch(const MoveList& list, const TrainingMatch& atRest)
        : list_(list), atRest_(atRest), effort_(*atRest.effort) {
        found_.ways.resize(list.moveCount);
        found_.misses.resize(list.entries.size());
        TrainingMatch start = atRest;
        TriggerForecast forecast(list, start);
        for (size_t index = 0; index < list.entries.size(); ++index) {
            const Requirement& requirement = list.entries[index].change->requirement;
            TriggerForecast::Obstacles fixed = forecast.obstaclesTo(requirement, TriggerTest::Subject::fixed);
            if (fixed.empty())
                stanceObstacles_[index] = forecast.obstaclesTo(requirement, TriggerTest::Subject::memory).size();
            else
                found_.misses[index].obstacles = std::move(fixed);
        }
        addFirstTasks(atRest);
    }

    MoveSearchResult run() {
        exploreUpTo(Priority::followUp);
        // Authors give a second mode the palettes from 7, and a secret one the last.
        const std::pair<IntroChoice, const char*> choices[] = {{{7}, "palette 7"},
                                                               {{12}, "palette 12"},
                                                               {{4}, "palette 4"},
                                                               {{10}, "palette 10"},
                                                               {{1, forward, 1}, "F in the intro"},
                                                               {{1, down, 1}, "D in the intro"},
                                                               {{1, forward, 2}, "F F in the intro"},
                                                               {{1, down, 2}, "D D in the intro"}};
        for (const auto& [choice, name] : choices)
            if (std::optional<TrainingMatch> match = lacksStance() ? beginAgain(atRest_, choice) : std::nullopt)
                noteStance(*match, name);
        costOfLastFind_ = effort_.cost();
        exploreUpTo(Priority::unlikely);
        return std::move(found_);
    }

private:
    void exploreUpTo(Priority last) {
        while (!tasks_.empty() && tasks_.begin()->first <= last && effort_.cost() < mostCost) {
            const Task task = std::move(tasks_.extract(tasks_.begin()).mapped());
            if (task.priority > Priority::followUp &&
                (!lacksCommandedState() || effort_.cost() > costOfLastFind_ + searchPatience))
                return;
            explore(task);
        }
    }

    void add(Task task) { tasks_.emplace(task.priority, std::move(task)); }

    void addAll(std::vector<Situation> situations, size_t stance, Priority priority) {
        for (Situation& each : situations) add({std::move(each), stance, priority});
    }

    void addFirstTasks(const TrainingMatch& atRest) {
        constexpr int32_t shareOfLife = 10;
        stances_.push_back({""});
        // A move that needs no power gets a key file that sets none.
        add({{atRest, "standing"}, 0, Priority::usual});
        TrainingMatch charged = atRest;
        charged.setPower(charged.fighter().health.powerMax);
        addAll(usualSituations(charged), 0, Priority::usual);
        addAll(rareSituations(charged), 0, Priority::followUp);
        stances_.push_back({"guarded"});
        add({nearGuardingDummy(charged), stances_.size() - 1, Priority::otherStance});
        charged.setLife(0, std::max(charged.fighter().health.lifeMax / shareOfLife, 1));
        addStance(charged, "low life", Priority::followUp);
        charged.setLife(1, std::max(charged.dummy().health.lifeMax / shareOfLife, 1));
        addStance(charged, "both with low life", Priority::otherStance);
    }

    void addStance(const TrainingMatch& atRest, std::string name, Priority priority) {
        stances_.push_back({std::move(name)});
        addAll(usualSituations(atRest), stances_.size() - 1, priority);
    }

    bool isFound(const MoveEntry& entry) const {
        const std::optional<Way>& way = found_.ways[entry.move];
        return way && !way->fallsBackTo;
    }

    bool isMissing(const MoveEntry& entry) const {
        const StateChange& change = *entry.change;
        return change.from < 0 && !isFound(entry) && (!change.to || !startedStates_.contains(*change.to));
    }

    bool lacksCommandedState() const {
        return anyOf(stanceObstacles_, [&](const auto& each) { return isMissing(list_.entries[each.first]); });
    }

    bool lacksStance() const {
        return effort_.cost() < mostCost && anyOf(stanceObstacles_, [&](const auto& each) {
                   return each.second > 0 && isMissing(list_.entries[each.first]);
               });
    }

    /// Far from the dummy, only a move that is new is worth following.
    bool isWorthFollowing(const MoveEntry& entry, const Task& task) const {
        const std::set<std::pair<size_t, bool>>& followed = stances_[task.stance].followed;
        const bool isNear = task.situation.isNear;
        return !followed.contains({entry.move, isNear}) && (isNear || !isFound(entry));
    }

    void noteObstacles(size_t index, TriggerForecast& forecast) {
        const MoveEntry& entry = list_.entries[index];
        std::optional<TriggerForecast::Obstacles>& fewest = found_.misses[index].obstacles;
        if (!isMissing(entry) || !forecast.reaches(entry) || (fewest && fewest->empty())) return;
        TriggerForecast::Obstacles now = forecast.obstaclesTo(entry.change->requirement);
        if (!fewest || now.size() < fewest->size()) fewest = std::move(now);
    }

    /// A move has left the fighter in a new stance if its variables now suit a missing move better than ever before.
    void noteStance(TrainingMatch& atRest, std::string name) {
        TriggerForecast forecast(list_, atRest);
        bool isNew = false;
        for (auto& [index, fewest] : stanceObstacles_) {
            const MoveEntry& entry = list_.entries[index];
            if (!isMissing(entry)) continue;
            const size_t count = forecast.obstaclesTo(entry.change->requirement, TriggerTest::Subject::memory).size();
            isNew = isNew || count < fewest;
            fewest = std::min(fewest, count);
        }
        if (!isNew) return;
        atRest.dummyKeys = 0;
        atRest.setPower(atRest.fighter().health.powerMax);
        addStance(atRest, std::move(name), Priority::stance);
    }

    std::string nameOf(const Task& task) const {
        const std::string& stance = stances_[task.stance].name;
        return stance.empty() ? task.situation.name : formatted("{}, {}", stance, task.situation.name);
    }

    /// Plays the situation, and returns the openings of the entries that are still wanted, by their indexes.
    std::map<size_t, std::vector<Opening>> scout(const Task& task, const Rollout& rollout) {
        constexpr size_t longest = 400;
        // Counting the tests that fail costs more than finding one, so it is not done in every tick.
        constexpr size_t countingInterval = 8;
        std::vector<size_t> wanted;
        for (const auto& [index, count] : stanceObstacles_)
            if (!isFound(list_.entries[index]) || isWorthFollowing(list_.entries[index], task)) wanted.push_back(index);
        std::map<size_t, std::vector<Opening>> openings;
        TrainingMatch match = task.situation.match;
        for (size_t tick = 0; tick < longest && !match.isCaughtInLoop(); ++tick) {
            TriggerForecast forecast(list_, match);
            for (const size_t index : wanted) {
                if (auto inputs = forecast.inputsFor(list_.entries[index], rollout.stick()); !inputs.empty())
                    openings[index].push_back({tick, std::move(inputs)});
                if (tick % countingInterval == 0) noteObstacles(index, forecast);
            }
            const Entity& fighter = match.fighter();
            const bool isAtRest = isFree(fighter) && fighter.state.type != StateType::airborne &&
                                  !match.state.isPaused() && isFree(match.dummy());
            if (isAtRest && std::cmp_greater_equal(tick + 1, task.situation.length)) {
                if (task.followsMove) noteStance(match, nameOf(task));
                break;
            }
            rollout.advance(match);
        }
        return openings;
    }

    /// Returns the few openings that are tried, in order.
    static std::vector<const Opening*> chosenOf(const std::vector<Opening>& openings, Situation::Moment moment) {
        const size_t last = openings.size() - 1;
        // In a jump, this is on the way down.
        const size_t middle = last * 2 / 3;
        std::vector<const Opening*> chosen;
        for (const size_t index :
             {std::array{size_t{0}, middle, last}[static_cast<size_t>(moment)], size_t{0}, last / 4, middle, last})
            if (!contains(chosen, &openings[index])) chosen.push_back(&openings[index]);
        return chosen;
    }

    void explore(const Task& task) {
        constexpr size_t mostInputs = 2;
        Rollout rollout(task.situation.match, task.situation.stick);
        for (const auto& [index, openings] : scout(task, rollout)) {
            const MoveEntry& entry = list_.entries[index];
            for (const Opening* opening : chosenOf(openings, task.situation.moment))
                for (const KnownInput* input :
                     std::span(opening->inputs).first(std::min(opening->inputs.size(), mostInputs)))
                    if (!isFound(entry) || isWorthFollowing(entry, task))
                        tryEntry(index, *input, rollout.beforeInput(*input, opening->tick), task);
        }
    }

    /// Returns the other move that the state hands over to before it has done anything, if there is one.
    std::optional<int32_t> fallbackOf(const Attempt& attempt) const {
        for (const TrainingMatch::StateEntry& each : attempt.match.entries)
            if (each.state != attempt.state && each.state == attempt.match.fighter().state.number &&
                list_.commandedStates.contains(each.state))
                return each.state;
        return std::nullopt;
    }

    void tryEntry(size_t index, const KnownInput& input, const TrainingMatch& start, const Task& task) {
        // A helper may take a tick or two to pass an input on.
        constexpr int patience = 3;
        const MoveEntry& entry = list_.entries[index];
        Attempt attempt = tryInput(start, entry, input, patience);
        if (!attempt.state) {
            NearestMiss& miss = found_.misses[index];
            miss.obstacles.emplace();
            if (!miss.rival) miss.rival = attempt.rival;
            return;
        }
        const std::optional<int32_t> fallback = fallbackOf(attempt);
        const Keys stick = stickAfter(attempt, input);
        const bool isNew = !isFound(entry);
        if (std::optional<Way>& way = found_.ways[entry.move]; !way || (isNew && !fallback))
            way = wayOf(entry, input, start, attempt, nameOf(task), fallback);
        if (fallback) return;
        if (startedStates_.insert(*attempt.state).second) costOfLastFind_ = effort_.cost();
        follow(entry, std::move(attempt), stick, task, isNew);
    }

    static bool makesContact(TrainingMatch match, Keys stick) {
        constexpr int longestStartUp = 40;
        match.tally = {.hits = match.tally.hitsInLastTick};
        for (int tick = 0;
             tick < longestStartUp && !isFree(match.fighter()) && match.tally.hits + match.tally.guards == 0; ++tick)
            match.tick(stick);
        return match.tally.hits + match.tally.guards > 0;
    }

    /// Adds the course of a move that has just begun to the situations.
    void follow(const MoveEntry& entry, Attempt attempt, Keys stick, const Task& task, bool isNew) {
        constexpr int runTime = 12;
        constexpr int mostMisses = 3;
        Stance& stance = stances_[task.stance];
        const bool isAttack = attempt.match.fighter().state.moveType == MoveType::attacking;
        bool isNear = task.situation.isNear;
        // Another moment may be nearer.
        if (isNear && isAttack && ++stance.tries[entry.move] < mostMisses) isNear = makesContact(attempt.match, stick);
        if (!stance.followed.emplace(entry.move, isNear).second) return;
        Priority priority = std::max(task.priority, isAttack ? Priority::followUp : Priority::stance);
        if (!isNear && isAttack)
            priority = std::max(priority, task.followsMove ? Priority::followUp : Priority::otherStance);
        if (task.stance != 0 && !isNew) priority = Priority::unlikely;
        attempt.match.setPower(attempt.match.fighter().health.powerMax);
        const int length = stick == 0 || (stick & bitOf(down)) != 0 ? 2 : runTime;
        add({{std::move(attempt.match), formatted("after {}", *attempt.state), stick, length, task.situation.isNear},
             task.stance,
             priority,
             true});
    }

    static Way wayOf(const MoveEntry& entry, const KnownInput& input, TrainingMatch before, const Attempt& attempt,
                     std::string situation, std::optional<int32_t> fallback) {
        constexpr int32_t timeToWatch = 120;
        const int32_t first = before.state.tick;
        const int32_t last = attempt.match.state.tick;
        while (before.state.tick + 1 < last) before.tick(attempt.match.keysIn(before.state.tick));
        return {&entry,
                &input,
                std::move(situation),
                *attempt.state,
                std::move(before),
                stickAfter(attempt, input),
                attempt.match.keyFile(first, last + timeToWatch),
                fallback};
    }

    const MoveList& list_;
    const TrainingMatch& atRest_;
    const Effort& effort_;
    uint64_t costOfLastFind_ = 0;
    MoveSearchResult found_;
    std::multimap<Priority, Task> tasks_;
    std::vector<Stance> stances_;
    /// For each entry that could ever start, this is the fewest tests of variables that have failed at rest.
    std::map<size_t, size_t> stanceObstacles_;
    std::set<int32_t> startedStates_;
};

} // namespace

MoveSearchResult findWays(const MoveList& list, const TrainingMatch& atRest) { return MoveSearch(list, atRest).run(); }

} // namespace kiln::mtl::engine
