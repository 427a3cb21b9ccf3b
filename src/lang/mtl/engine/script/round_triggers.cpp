#include "lang/mtl/engine/mechanics/round.h"
#include "lang/mtl/engine/script/query.h"

#include <numbers>

namespace kiln::mtl::engine::triggers {
namespace {

const Round& roundOf(Query q) { return q.state().round; }
const FightScreen& fightScreenOf(Query q) { return q.match.setup.fightScreen; }

/// An entity that is in no team has a blank record.
TeamRound teamRoundOf(Query q) {
    return q.who.team == noTeam ? TeamRound() : roundOf(q).teams[static_cast<size_t>(q.who.team)];
}
Team teamRecordOf(Query q) {
    return q.who.team == noTeam ? Team{.leader = q.who.playerIndex, .roundsExisted = q.state().progress.roundNumber - 1}
                                : q.match.teamOf(q.who);
}

bool hasWon(Query q) { return q.who.team != noTeam && roundOf(q).winner == numberOf(Match::sideOf(q.who)); }
bool hasLost(Query q) { return q.who.team != noTeam && roundOf(q).winner && !hasWon(q); }

int32_t pauseTimeOf(Query q) {
    const Timing& timing = q.who.timing;
    return std::max(
        {timing.movedInSuperPause ? 0 : q.state().superPause.time, timing.movedInPause ? 0 : q.state().pause.time, 0});
}

/// The values of IntroState and OutroState count from 1.
enum class IntroPhase : uint8_t { none, beforeIntros, intros, roundCall, fightCall };
enum class OutroPhase : uint8_t { none, stillOpen, decided, waiting, poses, over };

IntroPhase introPhaseOf(Query q) {
    const int32_t countdown = roundOf(q).countdown;
    const int32_t ctrlTime = fightScreenOf(q).ctrlTime;
    if (countdown > ctrlTime + 1) return IntroPhase::beforeIntros;
    if (countdown > ctrlTime) return IntroPhase::intros;
    if (countdown == ctrlTime) return IntroPhase::roundCall;
    return countdown > 0 ? IntroPhase::fightCall : IntroPhase::none;
}

OutroPhase outroPhaseOf(Query q) {
    const Round& round = roundOf(q);
    if (round.countdown >= 0) return OutroPhase::none;
    if (isRoundOver(q.match)) return OutroPhase::over;
    if (round.poseDelay <= 0) return OutroPhase::poses;
    if (round.countdown <= -fightScreenOf(q).overWaitTime) return OutroPhase::waiting;
    return isDecided(q.match) || fightScreenOf(q).overHitTime == 1 ? OutroPhase::decided : OutroPhase::stillOpen;
}

constexpr Row roundTable[] = {
    // These ask about time.
    row(Id::GameTime, [](Query q) { return q.state().progress.gameTime; }),
    row(Id::FightTime, [](Query q) { return q.state().progress.gameTime; }),
    row(Id::StageTime, [](Query q) { return q.state().progress.stageTime; }),
    row(Id::RoundTime, [](Query q) { return q.state().clock.ticks; }),
    row(Id::TimeElapsed, [](Query q) { return timeElapsed(q.match); }),
    row(Id::TimeRemaining, [](Query q) { return std::max(roundOf(q).timer, -1); }),
    row(Id::TimeTotal, [](Query q) { return wrappingSum(q.state().progress.earlierFightTime, timeElapsed(q.match)); }),
    row(Id::PauseTime, [](Query q) { return pauseTimeOf(q); }),
    row(Id::TicksPerSecond, [](Query) { return 60; }),
    row({Id::GameVar, "introtime"}, [](Query q) { return std::max(roundOf(q).countdown, 0); }),
    row({Id::GameVar, "outrotime"}, [](Query q) { return std::max(-roundOf(q).countdown, 0); }),
    row({Id::GameVar, "pausetime"}, [](Query q) { return q.state().pause.time; }),
    row({Id::GameVar, "superpausetime"}, [](Query q) { return q.state().superPause.time; }),
    row({Id::GameVar, "slowtime"}, [](Query q) { return slowTimeLeft(q.match); }),
    // These ask about the round.
    row(Id::RoundState, [](Query q) { return numberOf(phaseOf(q.match)); }),
    row(Id::IntroState, [](Query q) { return numberOf(introPhaseOf(q)); }),
    row(Id::OutroState, [](Query q) { return numberOf(outroPhaseOf(q)); }),
    row(Id::RoundNo, [](Query q) { return q.state().progress.roundNumber; }),
    row(Id::RoundsExisted, [](Query q) { return teamRecordOf(q).roundsExisted; }),
    row(Id::RoundsWon, [](Query q) { return teamRecordOf(q).wins; }),
    row(Id::ConsecutiveWins, [](Query q) { return teamRecordOf(q).consecutiveWins; }),
    row(Id::DecisiveRound, [](Query q) { return teamRoundOf(q).isDecisive; }),
    row(Id::MatchOver, [](Query q) { return isMatchDecided(q.match); }),
    row(Id::Win, [](Query q) { return hasWon(q); }),
    row(Id::WinKO, [](Query q) { return hasWon(q) && roundOf(q).finish == Finish::knockOut; }),
    row(Id::WinTime, [](Query q) { return hasWon(q) && roundOf(q).finish == Finish::timeOver; }),
    row(Id::WinPerfect, [](Query q) { return hasWon(q) && teamRoundOf(q).isPerfect; }),
    row(Id::WinClutch, [](Query q) { return hasWon(q) && teamRoundOf(q).isClutch; }),
    row(Id::WinSpecial,
        [](Query q) { return hasWon(q) && teamRoundOf(q).finishingMove == TeamRound::FinishingMove::special; }),
    row(Id::WinHyper,
        [](Query q) { return hasWon(q) && teamRoundOf(q).finishingMove == TeamRound::FinishingMove::hyper; }),
    row(Id::Lose, [](Query q) { return hasLost(q); }),
    row(Id::LoseKO, [](Query q) { return hasLost(q) && roundOf(q).finish == Finish::knockOut; }),
    row(Id::LoseTime, [](Query q) { return hasLost(q) && roundOf(q).finish == Finish::timeOver; }),
    row(Id::DrawGame, [](Query q) { return phaseOf(q.match) > RoundPhase::fight && !roundOf(q).winner; }),
    // These ask about the entity's team.
    row(Id::TeamSide, [](Query q) { return q.who.team + 1; }),
    row(Id::IsHomeTeam, [](Query q) { return q.who.team == 0; }),
    row(Id::TeamMode,
        [](Query q) { return q.is(q.who.team == noTeam ? TeamMode::single : q.match.teamSetupOf(q.who).mode); }),
    row(Id::TeamSize,
        [](Query q) { return q.who.team == noTeam ? 0 : numberOf(q.match.teamSetupOf(q.who).members.size()); }),
    row(Id::TeamLeader, [](Query q) { return numberOf(teamRecordOf(q).leader + 1); }),
    row(Id::MemberNo, [](Query q) { return q.who.role.memberIndex + 1; }),
    row(Id::FirstAttack, [](Query q) { return std::cmp_equal(teamRoundOf(q).firstAttacker, q.who.playerIndex); }),
    row(Id::ComboCount, [](Query q) { return teamRoundOf(q).comboCount; }),
    row(Id::Score, [](Query q) { return teamRoundOf(q).score; }),
    row(Id::ScoreTotal, [](Query q) { return teamRecordOf(q).earlierScore + teamRoundOf(q).score; }),
    // These ask about the lifebar and the stage.
    row({Id::FightScreenState, "rounddisplay"},
        [](Query q) { return roundOf(q).roundDisplay.phase == Display::Phase::shown; }),
    row({Id::FightScreenState, "fightdisplay"},
        [](Query q) { return roundOf(q).fightDisplay.phase == Display::Phase::shown; }),
    row({Id::FightScreenState, "kodisplay"},
        [](Query q) { return roundOf(q).knockOutDisplay.phase == Display::Phase::shown; }),
    row({Id::FightScreenState, "windisplay"},
        [](Query q) { return roundOf(q).winDisplay.phase == Display::Phase::shown; }),
    row({Id::FightScreenVar, "round.start.waittime"}, [](Query q) { return fightScreenOf(q).startWaitTime; }),
    row({Id::FightScreenVar, "round.callfight.time"}, [](Query q) { return fightScreenOf(q).callFightTime; }),
    row({Id::FightScreenVar, "round.ctrl.time"}, [](Query q) { return fightScreenOf(q).ctrlTime; }),
    row({Id::FightScreenVar, "round.slow.time"}, [](Query q) { return fightScreenOf(q).slowTime; }),
    row({Id::FightScreenVar, "round.over.hittime"}, [](Query q) { return fightScreenOf(q).overHitTime; }),
    row({Id::FightScreenVar, "round.over.waittime"}, [](Query q) { return fightScreenOf(q).overWaitTime; }),
    row({Id::FightScreenVar, "round.over.wintime"}, [](Query q) { return fightScreenOf(q).overWinTime; }),
    row({Id::FightScreenVar, "round.over.time"}, [](Query q) { return fightScreenOf(q).overTime; }),
    row({Id::FightScreenVar, "time.framespercount"}, [](Query q) { return fightScreenOf(q).framesPerCount; }),
    row({Id::StageVar, "info.author"}, [](Query q) { return q.is(q.match.setup.stage.nameKeys[0]); }),
    row({Id::StageVar, "info.displayname"}, [](Query q) { return q.is(q.match.setup.stage.nameKeys[1]); }),
    row({Id::StageVar, "info.name"}, [](Query q) { return q.is(q.match.setup.stage.nameKeys[2]); }),
    // It is the first match of the quick versus mode, on one machine, with keyboards and no menus.
    row(Id::MatchNo, [](Query) { return 1; }),
    row(Id::GameMode, [](Query q) { return q.is(quickVersusMode); }),
    row(Id::GameVar, [](Query) { return 0; }),
    row(Id::MotifState, [](Query) { return false; }),
    row(Id::DebugMode, [](Query) { return 0; }),
    row(Id::IsHost, [](Query) { return false; }),
    row(Id::Analog, [](Query) { return 0.0F; }),
    // These are the same for everyone.
    row(Id::Random, [](Query q) { return q.state().random.between(0, RandomGenerator::range - 1); }),
    row(Id::pi, [](Query) { return std::numbers::pi_v<float>; }),
    row(Id::e, [](Query) { return std::numbers::e_v<float>; }),
};

} // namespace

std::span<const Row> roundRows() { return roundTable; }

} // namespace kiln::mtl::engine::triggers
