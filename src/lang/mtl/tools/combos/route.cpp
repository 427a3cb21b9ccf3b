#include "lang/mtl/tools/combos/route.h"

namespace kiln::mtl::engine {

TrainingMatch chargedTo(Effort& effort, TrainingMatch match) {
    match.effort = &effort;
    return match;
}

Sequel playOut(const TrainingMatch& begun, Keys stick, bool stopsAtHit) {
    constexpr int longestCombo = 3600;
    constexpr int longestStartUp = 120;
    Sequel sequel{begun};
    TrainingMatch& match = sequel.match;
    for (int tick = 0, time = 0; tick < longestCombo && !match.isCaughtInLoop(); ++tick) {
        if (!sequel.startUp && match.tally.hitsInLastTick > 0 && !match.combo.isOver) sequel.startUp = time;
        if (match.combo.isOver || (sequel.startUp && stopsAtHit)) break;
        const bool isDone = isFree(match.fighter()) && !canHit(match.fighter()) && !hasLiveShot(match.state.players[0]);
        if (!sequel.startUp && ((isDone && tick > 0) || time > longestStartUp)) break;
        match.tick(stick);
        time += match.state.isPaused() ? 0 : 1;
    }
    return sequel;
}

int windowOf(const Route& route, Effort& effort) {
    constexpr size_t widest = 60;
    // A command stays true for its `buffer.time`, so an early input may count too.
    constexpr int patience = 15;
    Rollout rollout(chargedTo(effort, route.previous->match), route.approach);
    const auto connects = [&](size_t delay) {
        const Attempt attempt = tryInput(rollout.after(delay), *route.entry, *route.input, patience);
        return attempt.state == route.state && !attempt.match.combo.isOver &&
               (!route.hits || playOut(attempt.match, route.stick, true).startUp);
    };
    size_t first = route.delay;
    size_t last = route.delay;
    while (first > 0 && last - first + 1 < widest && connects(first - 1)) --first;
    while (last - first + 1 < widest && connects(last + 1)) ++last;
    return static_cast<int>(last - first + 1);
}

} // namespace kiln::mtl::engine
