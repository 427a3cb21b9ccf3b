#pragma once

#include "lang/mtl/engine/setup/numbers.h"

namespace kiln::mtl::engine {

/// These are the values of RoundState.
enum class RoundPhase : uint8_t { start, intro, fight, knockOut, poses };

enum class Finish : uint8_t { notYet, knockOut, doubleKnockOut, timeOver, timeOverDraw };

/// The progress of one of the lifebar's announcements.
struct Display {
    enum class Phase : uint8_t { waiting, shown, done };

    Phase phase = Phase::waiting;
    int32_t timer = 0;
};

/// The part of a team's record that begins anew with each round.
struct TeamRound {
    /// These are the values of WinSpecial and WinHyper.
    enum class FinishingMove : uint8_t { normal, special, hyper };

    /// After a draw, both teams may have lost.
    bool hasLost = false;
    bool isPerfect = false;
    bool isClutch = false;
    FinishingMove finishingMove = FinishingMove::normal;
    /// One more win ends the match.
    bool isDecisive = false;
    float score = 0;
    int32_t comboCount = 0;
    /// This is the index of the player who landed the round's first hit, or -1.
    int32_t firstAttacker = -1;
};

struct Round {
    /// This runs down to 0 before the fight, stays there during it, and is negative after it.
    int32_t countdown = 0;
    /// This is -1 without a timer.
    int32_t timer = -1;
    int32_t fightTime = 0;
    Finish finish = Finish::notYet;
    /// This is the index of a team.
    std::optional<int32_t> winner = {};
    std::array<TeamRound, teamCount> teams = {};
    bool firstAttackIsSettled = false;
    int32_t slowTime = 0;
    /// The poses begin when this reaches 0.
    int32_t poseDelay = 0;
    /// The round waits this many more ticks for the players to come to rest.
    int32_t patience = 0;
    Display roundDisplay = {};
    Display fightDisplay = {};
    Display knockOutDisplay = {};
    Display winDisplay = {};
};

/// A tick takes one frame, except in slow motion. The states run in its first frame, and hits are found in its last.
struct FrameClock {
    /// This counts the ticks of the round, and `progress` does so with a fraction.
    int32_t ticks = 0;
    float progress = 0;
    float progressAtTickStart = 0;
    /// These are the parts of a tick that this frame and the next one take.
    float step = 1;
    float nextStep = 1;
    /// This counts the frames of the current tick, from 1.
    int32_t frame = 1;

    bool isFirstFrame() const { return frame == 1; }
    bool isLastFrame() const { return truncateToInt32(progress + step) > ticks; }
};

} // namespace kiln::mtl::engine
