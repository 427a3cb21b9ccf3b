#include "lang/mtl/engine/mechanics/announcements.h"

#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

using Phase = Display::Phase;

void show(Display& display, Announcement announcement) {
    if (display.phase == Phase::done) return;
    if (display.timer >= announcement.delay)
        display.phase = display.timer - announcement.delay + 1 >= announcement.duration ? Phase::done : Phase::shown;
    ++display.timer;
}

Announcement roundAnnouncementOf(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    const auto number = static_cast<size_t>(match.state.progress.roundNumber);
    if (screen.singleRound && number == 1 && allOf(match.state.round.teams, &TeamRound::isDecisive))
        return *screen.singleRound;
    if (screen.finalRound && isFinalRound(match)) return *screen.finalRound;
    return number <= screen.numberedRounds.size() ? screen.numberedRounds[number - 1] : screen.round;
}

/// "Fight" is called `callfight.time` ticks after the round's number has appeared.
void announceStart(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    Round& round = match.state.round;
    if (match.state.asserts("SkipRoundDisplay")) round.roundDisplay.phase = Phase::done;
    show(round.roundDisplay, roundAnnouncementOf(match));
    Display& fight = round.fightDisplay;
    if (round.roundDisplay.phase == Phase::done && match.state.asserts("SkipFightDisplay")) {
        fight.phase = Phase::done;
        round.countdown = std::min(round.countdown, 1);
    }
    if (fight.phase != Phase::waiting)
        show(fight, screen.fight);
    else if (round.roundDisplay.phase != Phase::waiting && fight.timer++ >= screen.callFightTime)
        fight = {Phase::shown};
}

void announceEnd(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    Round& round = match.state.round;
    if (match.state.asserts("SkipKODisplay")) round.knockOutDisplay.phase = Phase::done;
    if (match.state.asserts("SkipWinDisplay")) round.winDisplay.phase = Phase::done;
    const Announcement knockOut = round.finish == Finish::doubleKnockOut ? screen.doubleKnockOut : screen.knockOut;
    show(round.knockOutDisplay, round.finish >= Finish::timeOver ? screen.timeOver : knockOut);
    if (round.countdown >= -screen.overWaitTime || round.finish == Finish::doubleKnockOut) return;
    show(round.winDisplay, round.winner
                               ? screen.wins[match.setup.teams[static_cast<size_t>(*round.winner)].playerCount() - 1]
                               : screen.draw);
}

} // namespace

bool advanceAnnouncements(const Match& match) {
    Round& round = match.state.round;
    const FrameClock& clock = match.state.clock;
    if (match.state.asserts("RoundFreeze")) return false;
    if (round.countdown > match.setup.fightScreen.ctrlTime) return clock.isFirstFrame();
    if (round.countdown >= 0 && !clock.isLastFrame()) return false;
    if (round.roundDisplay.phase != Phase::done || round.fightDisplay.phase != Phase::done) announceStart(match);
    const bool hasEnded = round.countdown < 0 && (round.finish != Finish::notYet || round.timer == 0);
    if (round.fightDisplay.phase != Phase::done || !hasEnded) return round.fightDisplay.phase != Phase::waiting;
    announceEnd(match);
    return clock.isFirstFrame();
}

} // namespace kiln::mtl::engine
