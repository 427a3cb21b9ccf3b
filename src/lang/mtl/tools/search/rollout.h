#pragma once

#include "lang/mtl/tools/search/move_list.h"

namespace kiln::mtl::engine {

/// The course that a match takes if the fighter only holds the stick one way. A search branches off from its ticks.
class Rollout {
public:
    Rollout(const TrainingMatch& start, Keys stick) : stick_(stick) { snapshots_.push_back(start); }

    Keys stick() const { return stick_; }
    /// Plays one tick of this course in a copy. Up is let go in the air, so that it jumps only once.
    void advance(TrainingMatch& match) const;
    /// Returns the match after so many ticks. The reference stays valid.
    const TrainingMatch& after(size_t ticks);
    /// Returns the match from which the input ends in the tick after `ticks`, or as soon after that as it can.
    const TrainingMatch& beforeInput(const Input& input, size_t ticks);

private:
    Keys stick_;
    std::deque<TrainingMatch> snapshots_;
};

/// The outcome of entering an input.
struct Attempt {
    /// The match is as it was after the last tick that was played.
    TrainingMatch match;
    /// The wanted controller has entered this state in that tick.
    std::optional<int32_t> state = {};
    /// Otherwise, another controller may have taken the input.
    std::optional<TrainingMatch::StateEntry> rival = {};
};

/// Enters the input, and holds its last keys for up to `patience` more ticks outside pauses, until the entry's
/// controller acts.
Attempt tryInput(const TrainingMatch& start, const MoveEntry& entry, const Input& input, int patience);

/// Returns the stick that a move needs to go on: a run stops without it, and a crouching move ends standing.
Keys stickAfter(const Attempt& attempt, const Input& input);

} // namespace kiln::mtl::engine
