#include "lang/mtl/tools/search/move_list.h"

#include "lang/mtl/engine/script/controller_args.h"

namespace kiln::mtl::engine {
namespace {

using Subject = TriggerTest::Subject;

/// Lists the tests of a requirement that pass the filter.
template <class Filter>
void gatherTests(const Requirement& requirement, const Filter& filter, std::set<size_t>& tests) {
    if (requirement.kind == Requirement::Kind::test && filter(requirement)) tests.insert(requirement.test);
    for (const Requirement& part : requirement.parts) gatherTests(part, filter, tests);
}

/// A command says more about an input if it is pressed and not only held, and then if it has more keys.
size_t weightOf(const Commands& commands, size_t command) {
    size_t weight = 0;
    for (const Step& step : commands.patterns[commands.firstPatterns[command]].steps)
        for (const CommandKey& key : step.commandKeys) weight += (key.isHeld ? 0 : 2) + (key.isButton() ? 1 : 0);
    return weight;
}

/// Plays a tick in which the fighter has no control, so that its keys start nothing.
void tickWithoutControl(TrainingMatch& match, Keys keys) {
    match.fighter().state.ctrl = false;
    match.tick(keys);
}

} // namespace

MoveList::MoveList(const TrainingMatch& ready) : changes(*ready.loaded().stateChanges) {
    constexpr size_t mostInputs = 12;
    const Commands& commands = ready.fighter().character->commands;
    const std::vector<TriggerTest>& tests = changes.tests;
    isOfInput.resize(tests.size());
    valueAtRest.resize(tests.size());
    for (Input& input : inputsOf(commands)) {
        const std::vector<bool> entered = commandsAfter(input, commands);
        KnownInput& known = inputs.emplace_back(KnownInput{std::move(input), std::vector<bool>(tests.size())});
        for (size_t test = 0; test < tests.size(); ++test)
            known.changes[test] = tests[test].subject == Subject::command && entered[tests[test].command];
    }
    for (size_t test = 0; test < tests.size(); ++test) isOfInput[test] = tests[test].subject == Subject::command;
    learnBuffers(ready);

    std::map<std::tuple<std::optional<int32_t>, const StateChange*, size_t>, size_t> moves;
    for (const StateChange& change : changes.list) {
        // To recover from a hit is no move.
        if (change.from >= states::standHit && change.from < states::initialize) continue;
        std::set<size_t> asked;
        gatherTests(
            change.requirement,
            [&](const Requirement& each) { return isOfInput[each.test] && each.wanted != valueAtRest[each.test]; },
            asked);
        std::map<size_t, size_t> entriesByTest;
        for (const KnownInput& input : inputs) {
            if (!anyOf(asked, [&](size_t test) { return input.changes[test]; })) continue;
            const std::optional<size_t> test = mainTestOf(change.requirement, input, commands);
            if (!test || *test == SIZE_MAX) continue;
            const auto [place, isNew] = entriesByTest.emplace(*test, entries.size());
            if (isNew)
                entries.push_back(
                    {&change,
                     moves.emplace(std::tuple(change.to, change.to ? nullptr : &change, *test), moves.size())
                         .first->second,
                     tests[*test].subject == Subject::command ? tests[*test].command : input.command});
            if (entries[place->second].inputs.size() < mostInputs) entries[place->second].inputs.push_back(&input);
        }
    }
    moveCount = moves.size();
    learnDispatchers(ready);
    for (const MoveEntry& entry : entries)
        if (const std::optional<int32_t> to = entry.change->to; entry.change->from < 0 && to && !isMovement(*to))
            commandedStates.insert(*to);
}

void MoveList::learnDispatchers(const TrainingMatch& ready) {
    constexpr int leadTime = 12;
    constexpr size_t delay = 2;
    std::vector<const StateChange*> dispatchers;
    const bool hasCommandState = anyOf(entries, [](const MoveEntry& each) { return each.change->from < 0; });
    for (const StateChange& change : changes.list) {
        const bool mayDispatch = change.from == -1 ? !change.to : !hasCommandState && isMovement(change.from);
        if (mayDispatch && !anyOf(entries, [&](const MoveEntry& each) { return each.change == &change; }))
            dispatchers.push_back(&change);
    }
    if (dispatchers.empty()) return;
    std::set<int32_t> known;
    for (const Keys stick : {Keys{0}, bitOf(down), bitOf(up)}) {
        TrainingMatch start = ready;
        start.setPower(start.fighter().health.powerMax);
        start.hold(stick, leadTime);
        for (const KnownInput& input : inputs) {
            TrainingMatch match = start;
            for (size_t tick = 0; tick < input.ticks.size() + delay && isMovement(match.fighter().state.number);
                 ++tick) {
                match.tick(input.ticks[std::min(tick, input.ticks.size() - 1)]);
                for (const TrainingMatch::StateEntry& entry : match.entries)
                    if (const auto change =
                            findIf(dispatchers, [&](const StateChange* each) { return entry.isBy(*each); });
                        change != dispatchers.end() && tick + 1 >= input.ticks.size() && !isMovement(entry.state) &&
                        known.insert(entry.state).second)
                        entries.push_back({*change, moveCount++, input.command, {&input}, entry.state});
            }
        }
    }
}

/// `SIZE_MAX` stands for a requirement that can hold, but owes nothing to the input.
std::optional<size_t> MoveList::mainTestOf(const Requirement& requirement, const KnownInput& input,
                                           const Commands& commands) const {
    const size_t test = requirement.test;
    if (requirement.kind == Requirement::Kind::unknown) return SIZE_MAX;
    if (requirement.kind == Requirement::Kind::test) {
        if (!isOfInput[test]) return SIZE_MAX;
        if (input.changes[test]) return requirement.wanted != valueAtRest[test] ? std::optional(test) : std::nullopt;
        return requirement.wanted == valueAtRest[test] ? std::optional(SIZE_MAX) : std::nullopt;
    }
    const auto weight = [&](size_t each) -> size_t {
        if (each == SIZE_MAX) return 0;
        const TriggerTest& known = changes.tests[each];
        return known.subject == Subject::command ? 1 + weightOf(commands, known.command) : 2;
    };
    const bool needsAll = requirement.kind == Requirement::Kind::all;
    std::optional<size_t> best = needsAll ? std::optional(SIZE_MAX) : std::nullopt;
    for (const Requirement& part : requirement.parts) {
        const std::optional<size_t> own = mainTestOf(part, input, commands);
        if (!own && needsAll) return std::nullopt;
        if (own && (!best || weight(*own) > weight(*best))) best = own;
    }
    return best;
}

void MoveList::learnBuffers(const TrainingMatch& ready) {
    // A helper may take a tick or two to pass an input on, and a buffer forgets it soon.
    constexpr int delay = 2;
    constexpr int longestBuffer = 30;
    std::set<size_t> watched;
    for (const StateChange& change : changes.list)
        if (change.from < 0)
            gatherTests(
                change.requirement,
                [&](const Requirement& each) { return changes.tests[each.test].subject == Subject::memory; }, watched);
    TrainingMatch start = ready;
    for (int tick = 0; tick < delay; ++tick) tickWithoutControl(start, 0);
    TrainingMatch idle = start;
    TriggerForecast atRest(*this, idle);
    for (const size_t test : watched) valueAtRest[test] = atRest.valueOf(test);
    // A test that changes without the keys, or that stays changed after them, is not about the input.
    const auto dropChanged = [&](TrainingMatch& match) {
        TriggerForecast now(*this, match);
        std::erase_if(watched, [&](size_t test) { return !isOfInput[test] && now.valueOf(test) != valueAtRest[test]; });
    };
    for (int tick = 0; tick < longestBuffer && !watched.empty(); ++tick) {
        tickWithoutControl(idle, 0);
        dropChanged(idle);
    }
    for (KnownInput& input : inputs) {
        if (watched.empty()) return;
        TrainingMatch match = start;
        for (size_t tick = 0; tick + 1 < input.ticks.size(); ++tick) tickWithoutControl(match, input.ticks[tick]);
        std::set<size_t> changed;
        for (int tick = 0; tick < delay; ++tick) {
            tickWithoutControl(match, input.ticks.back());
            if (match.fighter().state.number != start.fighter().state.number) break;
            TriggerForecast now(*this, match);
            for (const size_t test : watched)
                if (now.valueOf(test) != valueAtRest[test]) changed.insert(test);
        }
        if (anyOf(changed, [&](size_t test) { return !isOfInput[test]; })) {
            for (int tick = 0; tick < longestBuffer; ++tick) tickWithoutControl(match, 0);
            dropChanged(match);
        }
        for (const size_t test : changed)
            if (watched.contains(test)) input.changes[test] = isOfInput[test] = true;
    }
}

TriggerForecast::TriggerForecast(const MoveList& list, TrainingMatch& match)
    : list_(list), training_(match), match_{match.loaded().setup, match.state, noInput_, nobody_},
      values_(list.changes.tests.size()) {
    match_.self = &match.fighter();
}

bool TriggerForecast::valueOf(size_t test) {
    std::optional<bool>& value = values_[test];
    if (value) return *value;
    const RandomGenerator random = training_.state.random;
    value = evaluate(*list_.changes.tests[test].node, match_).isTrue();
    training_.state.random = random;
    return *value;
}

bool TriggerForecast::reaches(const MoveEntry& entry) const {
    const Entity& fighter = training_.fighter();
    const MatchState& state = training_.state;
    const StateChange& change = *entry.change;
    const bool isHeldByPause = state.byPause(state.pause, state.superPause).time > 1 &&
                               state.byPause(fighter.timing.pauseMoveTime, fighter.timing.superMoveTime) == 0;
    return (change.from < 0 || change.from == fighter.state.number) && !isHeldByPause &&
           (change.runsInHitPause || !fighter.isInHitPause());
}

bool TriggerForecast::holds(const Requirement& requirement, const KnownInput* input) {
    const auto partHolds = [&](const Requirement& part) { return holds(part, input); };
    switch (requirement.kind) {
    case Requirement::Kind::all: return allOf(requirement.parts, partHolds);
    case Requirement::Kind::any: return anyOf(requirement.parts, partHolds);
    case Requirement::Kind::unknown: return true;
    case Requirement::Kind::test: break;
    }
    const size_t test = requirement.test;
    if (!list_.isOfInput[test]) return valueOf(test) == requirement.wanted;
    return !input || (list_.valueAtRest[test] != input->changes[test]) == requirement.wanted;
}

std::vector<const KnownInput*> TriggerForecast::inputsFor(const MoveEntry& entry, Keys stick) {
    std::vector<const KnownInput*> fitting;
    const Entity& fighter = training_.fighter();
    if (entry.dispatchedState)
        return isMovement(fighter.state.number) || fighter.attack.moveHit.time > 0 ? entry.inputs : fitting;
    if (!reaches(entry) || !holds(entry.change->requirement, nullptr)) return fitting;
    for (const KnownInput* input : entry.inputs)
        if (holds(entry.change->requirement, input)) fitting.push_back(input);
    std::stable_partition(fitting.begin(), fitting.end(), [&](const KnownInput* input) {
        return stick == bitOf(down) && input->ticks.size() == 1 && (input->ticks[0] & stickKeys) == stick;
    });
    return fitting;
}

TriggerForecast::Obstacles TriggerForecast::obstaclesTo(const Requirement& requirement, std::optional<Subject> only) {
    if (requirement.kind == Requirement::Kind::test) {
        const bool counts = !only || list_.changes.tests[requirement.test].subject == *only;
        return counts && !holds(requirement, nullptr) ? Obstacles{&requirement} : Obstacles();
    }
    std::optional<Obstacles> found;
    for (const Requirement& part : requirement.parts) {
        Obstacles own = obstaclesTo(part, only);
        if (found && requirement.kind == Requirement::Kind::all)
            found->insert(found->end(), own.begin(), own.end());
        else if (!found || own.size() < found->size())
            found = std::move(own);
        if (requirement.kind == Requirement::Kind::any && found->empty()) break;
    }
    return found.value_or(Obstacles());
}

} // namespace kiln::mtl::engine
