#include "lang/mtl/tools/combos/loops.h"

namespace kiln::mtl::engine {
namespace {

/// What decides whether a combo can go on. Life and the characters' own counters are left out, since they never repeat.
struct Position {
    std::array<int32_t, 4> states;
    std::array<float, 3> distances;
    int32_t power;

    explicit Position(const TrainingMatch& match)
        : states{match.fighter().state.number, match.dummy().state.number, match.dummy().state.time,
                 match.dummy().getHit.hitTime},
          distances{match.gap(), match.fighter().screenPosition().y, match.dummy().screenPosition().y},
          power(match.state.players[0].power) {}

    bool isAsGoodAs(const Position& earlier) const {
        constexpr float tolerance = 0.01F;
        return states == earlier.states && power >= earlier.power &&
               std::equal(distances.begin(), distances.end(), earlier.distances.begin(),
                          [](float a, float b) { return std::abs(a - b) <= tolerance; });
    }
};

} // namespace

std::vector<Loop> loopsAtEndOf(const RoutePtr& route) {
    constexpr size_t most = 4;
    std::vector<Loop> loops;
    for (const Route* earlier = route->previous.get(); earlier && loops.size() < most;
         earlier = earlier->previous.get())
        if (earlier->entry->move == route->entry->move) loops.push_back({route, earlier});
    return loops;
}

std::set<int32_t> Loop::states() const {
    std::set<int32_t> all;
    for (const Route* link = route.get(); link != earlier; link = link->previous.get()) all.insert(link->state);
    return all;
}

bool Loop::repeat(TrainingMatch& match) const {
    const int hitsBefore = match.tally.hits;
    for (int32_t tick = earlier->match.state.tick; tick < route->match.state.tick && !match.combo.isOver; ++tick)
        match.tick(route->match.keysIn(tick));
    return !match.combo.isOver && match.tally.hits > hitsBefore &&
           match.fighter().state.number == route->match.fighter().state.number;
}

bool Loop::isInfinite(Effort& effort) const {
    // Many characters count the hits of a combo, and end it at some number. This is above those.
    constexpr int repetitions = 120;
    TrainingMatch match = chargedTo(effort, route->match);
    std::vector<Position> positions;
    for (int count = 0; count < repetitions; ++count) {
        positions.emplace_back(match);
        match.dummy().health.life = match.dummy().health.lifeMax;
        if (!repeat(match)) return false;
    }
    const Position last(match);
    return anyOf(positions, [&](const Position& each) { return last.isAsGoodAs(each); });
}

} // namespace kiln::mtl::engine
