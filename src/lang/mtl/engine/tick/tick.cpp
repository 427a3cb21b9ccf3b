#include "lang/mtl/engine/tick/tick.h"

#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/round.h"
#include "lang/mtl/engine/mechanics/succession.h"
#include "lang/mtl/engine/tick/turns.h"

namespace kiln::mtl::engine {
namespace {

/// After a knock-out, the game runs slowly and then speeds up again.
float takeGameSpeed(const Match& match) {
    const FightScreen& screen = match.setup.fightScreen;
    const int32_t left = slowTimeLeft(match);
    if (left <= 0) return 1;
    --match.state.round.slowTime;
    if (match.state.asserts("NoKOSlow")) return 1;
    if (left >= screen.slowFadeTime) return screen.slowSpeed;
    const float faded = static_cast<float>(screen.slowFadeTime - left) / static_cast<float>(screen.slowFadeTime);
    return screen.slowSpeed + (1 - screen.slowSpeed) * faded;
}

void playFrame(Match& match) {
    MatchState& state = match.state;
    advanceRound(match);
    playMusic(match);
    if (state.clock.isFirstFrame()) {
        limitPlayers(match);
        advancePauses(match);
        takeTurns(match);
    }
    const FollowedPlayers followed = settleEntities(match);
    moveProjectiles(match);
    if (state.clock.isLastFrame()) {
        collide(match);
        concludeTurns(match);
        ageProjectiles(match);
    }
    moveCamera(match, followed);
    animateProjectiles(match);
    moveExplods(match);
}

/// Returns false when the frame that has just been played was the last of its tick.
bool advanceClock(const Match& match) {
    FrameClock& clock = match.state.clock;
    const bool wasLast = clock.isLastFrame();
    if (wasLast) clock.nextStep = takeGameSpeed(match);
    clock.progress += std::exchange(clock.step, clock.nextStep);
    if (!wasLast) {
        ++clock.frame;
        return true;
    }
    clock.progressAtTickStart = clock.progress;
    // A float counts whole ticks only this far.
    constexpr int32_t longestRound = 1 << 22;
    if (++clock.ticks == longestRound) clock = {.ticks = 1, .progress = 1, .progressAtTickStart = 1};
    return false;
}

void endMatch(const Match& match) {
    MatchState& state = match.state;
    state.progress.isOver = true;
    const auto hasWon = [&](size_t team) { return state.teams[team].wins >= match.setup.teams[team].winsNeeded; };
    match.announce(Observer::Event::matchEnds, hasWon(0) == hasWon(1) ? nullptr : &state.leaderOf(hasWon(0) ? 0 : 1));
}

} // namespace

MatchState startMatch(const Setup& setup, uint32_t seed, Observer& observer) {
    MatchState state;
    state.random = RandomGenerator(seed);
    const TickInput none;
    Match match{setup, state, none, observer};
    beginMatch(match);
    return state;
}

void tick(const Setup& setup, MatchState& state, const TickInput& input, Observer& observer) {
    if (state.progress.isOver) return;
    Match match{setup, state, input, observer};
    if (isRoundOver(match)) beginNextRound(match);
    state.clock.frame = 1;
    do playFrame(match);
    while (advanceClock(match));
    match.eachEntity([](Entity& entity) {
        entity.timing.phase = TurnPhase::waiting;
        entity.body.previousPosition = entity.body.position;
    });
    ++state.progress.gameTime;
    if (!state.isPaused()) ++state.progress.stageTime;
    if (isRoundOver(match) && isMatchDecided(match)) endMatch(match);
    ++state.tick;
}

} // namespace kiln::mtl::engine
