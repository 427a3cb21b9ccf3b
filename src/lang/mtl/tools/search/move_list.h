#pragma once

#include "lang/mtl/tools/search/inputs.h"
#include "lang/mtl/tools/search/training_match.h"

namespace kiln::mtl::engine {

/// An input, with the trigger tests that it changes.
struct KnownInput : Input {
    /// The index is a test's. A command changes from false to true.
    std::vector<bool> changes = {};
};

/// One ChangeState controller, with one of the commands that it answers.
struct MoveEntry {
    const StateChange* change;
    /// Entries that lead to the same state by the same command have the same number, from 0.
    size_t move;
    /// The command's index. A character that buffers its input in variables may have no name for it.
    std::optional<size_t> command;
    /// The simplest comes first.
    std::vector<const KnownInput*> inputs = {};
    /// Some characters choose each move in a variable, and the triggers of their ChangeState say nothing
    /// about the keys, so only playing shows that the input leads to this state.
    std::optional<int32_t> dispatchedState = {};
};

/// All the ways in which keys can change the fighter's state.
class MoveList {
public:
    /// It tries each input in a copy of the match, to see which variables the character keeps it in.
    explicit MoveList(const TrainingMatch& ready);
    MoveList(const MoveList&) = delete;
    MoveList& operator=(const MoveList&) = delete;

    const StateChanges& changes;
    std::vector<KnownInput> inputs;
    std::vector<MoveEntry> entries;
    size_t moveCount = 0;
    /// Keys lead to these states from a negative state.
    std::set<int32_t> commandedStates;
    /// These have an item for each test: whether some input changes it, and its value while no key is held.
    std::vector<bool> isOfInput;
    std::vector<bool> valueAtRest;

private:
    void learnBuffers(const TrainingMatch& ready);
    void learnDispatchers(const TrainingMatch& ready);
    /// Returns the test that says best what the input is to the requirement, or nothing if the input cannot meet it.
    std::optional<size_t> mainTestOf(const Requirement& requirement, const KnownInput& input,
                                     const Commands& commands) const;
};

/// Works out the fighter's triggers between two ticks, to tell which moves the next tick could start. The answer is
/// only a forecast, since the negative states may change a variable first.
class TriggerForecast {
public:
    /// The tests that stand in the way of a move. If there are several ways, these are of the one with the fewest.
    using Obstacles = std::vector<const Requirement*>;

    /// The triggers may refresh what the match remembers of who is nearest, so it should be a copy.
    TriggerForecast(const MoveList& list, TrainingMatch& match);

    bool valueOf(size_t test);
    /// Returns whether the entry's controller will be looked at.
    bool reaches(const MoveEntry& entry) const;
    /// Returns the inputs that would meet the entry's triggers. Those that keep the stick at `stick` come first.
    std::vector<const KnownInput*> inputsFor(const MoveEntry& entry, Keys stick);
    /// The input is taken to be right. With `only`, so are the tests of every other subject.
    Obstacles obstaclesTo(const Requirement& requirement, std::optional<TriggerTest::Subject> only = {});

private:
    /// Without an input, it is taken to be right.
    bool holds(const Requirement& requirement, const KnownInput* input);

    const MoveList& list_;
    TrainingMatch& training_;
    TickInput noInput_;
    Observer nobody_;
    Match match_;
    std::vector<std::optional<bool>> values_;
};

} // namespace kiln::mtl::engine
