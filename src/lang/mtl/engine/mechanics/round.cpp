#include "lang/mtl/engine/mechanics/round.h"

#include "lang/mtl/engine/mechanics/announcements.h"
#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/judging.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// Does what the engine does when a player presses a button during the intros.
void skipIntros(Match& match) {
    MatchState& state = match.state;
    state.round.countdown = match.setup.fightScreen.ctrlTime;
    state.pause = state.superPause = {};
    state.specialFlags.keepOnly("SkipRoundDisplay", "SkipFightDisplay");
    match.eachRoot([&](Entity& root) {
        removeCreations(match, match.playerOf(root));
        placeAtStart(match, root);
        match.changeState(root, states::stand, root.playerIndex, false);
    });
}

void beginFight(Match& match) {
    match.announce(Observer::Event::fightBegins, nullptr);
    match.eachRoot([&](Entity& root) {
        if (!root.isAlive()) return;
        root.health.hasPosed = false;
        if (!root.isFighting()) return;
        root.state.ctrl = true;
        const int32_t first = root.playerIndex == 0 ? match.setup.firstState : states::stand;
        if (root.state.number != first && !root.asserts("NoIntroReset"))
            match.changeState(root, first, root.playerIndex);
    });
}

/// The countdown waits just above `ctrl.time` for as long as anyone asserts Intro.
void countDownToFight(Match& match) {
    const int32_t ctrlTime = match.setup.fightScreen.ctrlTime;
    int32_t& countdown = match.state.round.countdown;
    if (countdown > ctrlTime + 1 || (countdown > ctrlTime && !match.state.asserts("Intro"))) {
        --countdown;
    } else if (countdown > ctrlTime) {
        if (match.setup.opening == Setup::Opening::skippingIntros) skipIntros(match);
    } else {
        if (countdown == ctrlTime)
            match.eachRoot([&](Entity& root) {
                if (root.isFighting() && !root.asserts("NoIntroReset")) placeAtStart(match, root);
            });
        if (--countdown == 0) beginFight(match);
    }
}

bool isAtRest(const Entity& root) {
    const CurrentState& state = root.state;
    return !root.isFighting() || root.health.hasPosed || root.health.isOut ||
           (state.ctrl && state.moveType == MoveType::idle && state.type == StateType::standing &&
            root.anim.number != standingTurnAnimation);
}

void strikePose(Match& match, Entity& root) {
    if (root.health.hasPosed || !root.isAlive() || !root.isFighting() || root.isInHitPause()) return;
    root.health.hasPosed = true;
    const std::optional<int32_t> winner = match.state.round.winner;
    if (!winner) return match.changeState(root, states::draw, root.playerIndex);
    const bool hasWon = std::cmp_equal(*winner, Match::sideOf(root));
    if (hasWon) match.announce(Observer::Event::win, &root);
    match.changeState(root, hasWon ? states::win : states::lose, root.playerIndex);
}

void windDown(Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    Round& round = match.state.round;
    const int32_t firstOfPoses = -screen.overWaitTime - 1;
    if (--round.countdown == -screen.overHitTime && round.finish != Finish::notYet) countWins(match);
    if (round.countdown == firstOfPoses && round.poseDelay > 0) {
        const bool isAnyoneBusy = anyOf(
            match.state.players, [](const Player& player) { return player.isPresent() && !isAtRest(player.root()); });
        if (isAnyoneBusy && round.patience > 0)
            ++round.countdown;
        else
            match.eachRoot([](Entity& root) { root.state.ctrl = false; });
    }
    if (round.countdown <= firstOfPoses && --round.poseDelay == 0) {
        if (!anyOf(round.teams, &TeamRound::hasLost)) ++match.state.progress.draws;
        if (!round.winner) match.announce(Observer::Event::draw, nullptr);
        round.patience = 0;
    }
    if (round.poseDelay <= 0) match.eachRoot([&](Entity& root) { strikePose(match, root); });
    if (round.patience > 0) --round.patience;
    const int32_t fadeOutStart = firstOfPoses - 1 - screen.posingTime() + screen.fadeOutTime;
    if (round.countdown == fadeOutStart && match.state.asserts("RoundNotOver")) ++round.countdown;
}

} // namespace

RoundPhase phaseOf(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    const Round& round = match.state.round;
    if (round.countdown > 0) return round.countdown > screen.ctrlTime + 1 ? RoundPhase::start : RoundPhase::intro;
    if (round.countdown == 0 || round.finish == Finish::notYet) return RoundPhase::fight;
    return round.countdown < -screen.overWaitTime ? RoundPhase::poses : RoundPhase::knockOut;
}

bool isRoundOver(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    return match.setup.roundsEnd && match.state.round.countdown < -(screen.overWaitTime + screen.posingTime());
}

bool isMatchDecided(const Match& match) {
    const auto hasWon = [&](size_t team) {
        return match.state.teams[team].wins >= std::max(match.setup.teams[team].winsNeeded, 1);
    };
    return hasWon(0) || hasWon(1);
}

bool hasUsedUpDraws(const Match& match) {
    const int32_t most = match.setup.options.maxDraws;
    return most >= 0 && match.state.progress.draws >= most;
}

bool isFinalRound(const Match& match) {
    return match.state.progress.roundNumber > 1 && allOf(match.state.round.teams, &TeamRound::isDecisive) &&
           hasUsedUpDraws(match);
}

int32_t timeElapsed(const Match& match) {
    const Round& round = match.state.round;
    return match.setup.roundTime > 0 ? match.setup.roundTime - round.timer : round.fightTime;
}

int32_t slowTimeLeft(const Match& match) {
    const Round& round = match.state.round;
    return round.countdown < 0 && round.timer != 0 ? round.slowTime : 0;
}

void placeAtStart(const Match& match, Entity& root) {
    const StageVars& stage = match.state.stage;
    const Stage::Start start =
        root.team == noTeam ? Stage::Start{{}, 1} : startOf(match.setup.stage, stage, root.playerIndex);
    for (const Axis axis : allAxes) placeAt(match, root, axis, start.position[axis] * stage.scale / root.body.scale);
    root.body.facing = start.facing;
    root.body.velocity = {};
}

void advanceRound(Match& match) {
    if (!advanceAnnouncements(match)) return;
    MatchState& state = match.state;
    Round& round = state.round;
    if (round.countdown > 0) countDownToFight(match);
    if (round.countdown == 0 && !state.asserts("TimerFreeze") && !state.isPaused()) {
        if (round.timer > 0) --round.timer;
        ++round.fightTime;
    }
    if (isDecided(match) || judgeRound(match))
        windDown(match);
    else
        round.countdown = std::max(round.countdown, 0);
}

/// Only the draws matter here: the engine draws a number whenever a track begins.
void playMusic(Match& match) {
    using Music = MatchProgress::Music;
    MatchState& state = match.state;
    const Stage::Music& tracks = match.setup.stage.music;
    const auto begin = [&](Music music, bool isNamed) {
        if (isNamed) state.random.between(0, 0);
        if (isNamed || music == Music::usual) state.progress.music = music;
    };
    if (state.clock.ticks == 0)
        return begin(Music::usual, tracks.hasUsualTrack || (tracks.hasFinalTrack && isFinalRound(match)) ||
                                       contains(tracks.roundsWithTracks, state.progress.roundNumber));
    for (size_t team = 0; team < teamCount; ++team) {
        const Health& health = state.leaderOf(team).health;
        if (state.progress.music == Music::usual && phaseOf(match) == RoundPhase::fight &&
            static_cast<float>(health.life) / static_cast<float>(health.lifeMax) <= tracks.lowLife)
            begin(Music::lowLife, tracks.hasLowLifeTrack);
        if (state.progress.music != Music::victory && state.round.winner == static_cast<int32_t>(team) &&
            state.round.teams[team].isDecisive)
            begin(Music::victory, tracks.hasVictoryTrack);
    }
}

} // namespace kiln::mtl::engine
