#pragma once

#include "lang/mtl/engine/setup/animations.h"

namespace kiln::mtl::engine {

/// A message such as "Round 1" or "K.O.". It appears after `delay` ticks, and ends in its tick number `duration`.
struct Announcement {
    int32_t delay = 0;
    int32_t duration = 0;
};

/// The timing of a round, from a game's `fight.def`. The defaults are those of a match without a game.
struct FightScreen {
    FightScreen() = default;
    explicit FightScreen(std::string_view definition);

    int32_t framesPerCount = 60;
    int32_t startWaitTime = 2;
    int32_t callFightTime = 0;
    int32_t ctrlTime = 1;
    int32_t slowTime = 0;
    int32_t slowFadeTime = 0;
    float slowSpeed = 0.25F;
    int32_t overHitTime = 1;
    int32_t overWaitTime = 1;
    int32_t overWinTime = 2;
    int32_t overForceWinTime = 900;
    int32_t overTime = 210;
    int32_t fadeOutTime = 30;
    /// A winner who has no more than this percentage of its life wins by a clutch.
    int32_t clutchThreshold = 10;

    /// Any round without its own announcement has `round`.
    Announcement round;
    std::array<Announcement, 9> numberedRounds{};
    std::optional<Announcement> singleRound;
    std::optional<Announcement> finalRound;
    Announcement fight;
    Announcement knockOut;
    Announcement doubleKnockOut;
    Announcement timeOver;
    /// The index is the number of the winning team's players, less 1.
    std::array<Announcement, maxPlayers / teamCount> wins{};
    Announcement draw;

    /// Returns the number of ticks from RoundState 4 to the round's end.
    int32_t posingTime() const { return std::max(overTime, fadeOutTime); }
};

} // namespace kiln::mtl::engine
