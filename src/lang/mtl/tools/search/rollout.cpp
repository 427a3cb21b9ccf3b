#include "lang/mtl/tools/search/rollout.h"

namespace kiln::mtl::engine {

void Rollout::advance(TrainingMatch& match) const {
    match.tick(match.fighter().state.type == StateType::airborne ? stick_ & ~bitOf(up) : stick_);
}

const TrainingMatch& Rollout::after(size_t ticks) {
    while (snapshots_.size() <= ticks) advance(snapshots_.emplace_back(snapshots_.back()));
    return snapshots_[ticks];
}

const TrainingMatch& Rollout::beforeInput(const Input& input, size_t ticks) {
    const size_t first = ticks - std::min(ticks, input.ticks.size() - 1);
    const TrainingMatch& start = after(first);
    const bool isStillDown = (start.keysIn(start.state.tick) & input.ticks[0] & ~stickKeys) != 0;
    return isStillDown ? after(first + 1) : start;
}

Attempt tryInput(const TrainingMatch& start, const MoveEntry& entry, const Input& input, int patience) {
    constexpr size_t longestPause = 120;
    Attempt made{start};
    TrainingMatch& match = made.match;
    for (size_t tick = 0; patience >= 0 && tick < input.ticks.size() + longestPause; ++tick) {
        const bool hadControl = match.fighter().state.ctrl;
        const bool isEntered = tick + 1 >= input.ticks.size();
        match.tick(isEntered ? input.ticks.back() : input.ticks[tick]);
        for (const TrainingMatch::StateEntry& each : match.entries) {
            if (each.isBy(*entry.change) && entry.dispatchedState.value_or(each.state) == each.state && isEntered) {
                made.state = each.state;
                return made;
            }
            if (!made.rival && !isMovement(each.state) && (hadControl || isEntered)) made.rival = each;
        }
        if (made.rival && !match.fighter().state.ctrl && (hadControl || entry.change->from < 0)) break;
        const Timing& timing = match.fighter().timing;
        if (isEntered && !timing.isPaused && !timing.wasInHitPause) --patience;
    }
    return made;
}

Keys stickAfter(const Attempt& attempt, const Input& input) {
    const Keys last = input.ticks.back();
    if (last <= stickKeys) return last;
    return attempt.match.fighter().state.type == StateType::crouching ? last & bitOf(down) : 0;
}

} // namespace kiln::mtl::engine
