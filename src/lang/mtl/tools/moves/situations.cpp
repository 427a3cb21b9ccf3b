#include "lang/mtl/tools/moves/situations.h"

#include "lang/mtl/tools/search/training_room.h"

namespace kiln::mtl::engine {
namespace {

using enum Situation::Moment;

/// A player takes at most this long to crouch, or to leave the ground.
constexpr int settlingTime = 10;

TrainingMatch withDummyHolding(TrainingMatch match, Keys keys) {
    match.dummyKeys = keys;
    return match;
}

TrainingMatch afterHolding(TrainingMatch match, Keys keys) {
    match.hold(keys, settlingTime);
    return match;
}

TrainingMatch nearDummy(TrainingMatch match) {
    walkUpToDummy(match);
    return afterHolding(std::move(match), 0);
}

/// Returns buttons with which the dummy hits a fighter who stands near it. The built-in dummy has d and w.
std::vector<Key> dummysAttacks(const TrainingMatch& near) {
    constexpr int longestStartUp = 20;
    constexpr size_t most = 2;
    std::vector<Key> buttons;
    for (const char letter : std::string_view("dwxzyabc")) {
        TrainingMatch match = withDummyHolding(near, bitOf(keyWithLetter(letter)));
        match.hold(0, longestStartUp);
        if (match.fighter().isBeingHit()) buttons.push_back(keyWithLetter(letter));
        if (buttons.size() == most) break;
    }
    return buttons;
}

} // namespace

std::vector<Situation> usualSituations(const TrainingMatch& atRest) {
    TrainingMatch near = atRest;
    const int walkTime = walkUpToDummy(near);
    near.hold(0, settlingTime);
    TrainingMatch bothJump = withDummyHolding(near, bitOf(up));
    bothJump.hold(bitOf(up), 2);
    bothJump.dummyKeys = 0;
    return {{atRest, "standing"},
            {afterHolding(atRest, bitOf(down)), "crouching", bitOf(down)},
            {atRest, "jumping", bitOf(up), settlingTime, false, middle},
            {near, "standing, near", 0, 1, true},
            {afterHolding(near, bitOf(down)), "crouching, near", bitOf(down), 1, true},
            {atRest, "walking forward", bitOf(forward), walkTime, true, latest},
            {atRest, "jumping forward", bitOf(up) | bitOf(forward), settlingTime, false, middle},
            {atRest, "jumping back", bitOf(up) | bitOf(back), settlingTime, false, middle},
            {bothJump, "both jumping, near", 0, settlingTime, true}};
}

Situation nearGuardingDummy(const TrainingMatch& atRest) {
    return {afterHolding(withDummyHolding(nearDummy(atRest), bitOf(down) | bitOf(back)), 0), "standing, near", 0, 1,
            true};
}

std::vector<Situation> rareSituations(const TrainingMatch& atRest) {
    constexpr int retreatTime = 60;
    const TrainingMatch near = nearDummy(atRest);
    TrainingMatch atWall = withDummyHolding(atRest, bitOf(back));
    atWall.hold(bitOf(back), retreatTime);
    atWall.dummyKeys = 0;
    std::vector<Situation> all{{withDummyHolding(atRest, bitOf(back)), "walking back", bitOf(back), retreatTime},
                               {atWall, "jumping back, at the wall", bitOf(up) | bitOf(back), settlingTime}};
    for (const Key button : dummysAttacks(near)) {
        const TrainingMatch attacked = withDummyHolding(near, bitOf(button));
        all.push_back({attacked, "guarding", bitOf(back), settlingTime});
        all.push_back({attacked, "guarding low", bitOf(down) | bitOf(back), settlingTime});
        all.push_back({attacked, "being hit", 0, settlingTime});
        TrainingMatch inAir = near;
        inAir.hold(bitOf(up), 2);
        all.push_back({withDummyHolding(inAir, bitOf(button)), "guarding in the air", bitOf(back), settlingTime});
    }
    return all;
}

} // namespace kiln::mtl::engine
