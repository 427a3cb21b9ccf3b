#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// The round waits no longer than this for the players to come to rest.
constexpr int32_t longestKnockOut = 900;

template <class Visit> void eachPlayer(Match& match, const Visit& visit) {
    for (size_t side = 0; side < match.setup.sideCount(); ++side) visit(match.state.sides[side].player());
}

void placeAtStart(const Match& match, Entity& player) {
    const Stage::Start& start = match.setup.stage.starts[player.side];
    if (match.setup.hasBounds) player.position = {start.position.x / player.scale, start.position.y / player.scale};
    player.facing = start.facing;
    player.velocity = {};
}

void enterPhase(Round& round, RoundPhase phase) {
    round.phase = phase;
    round.ticksInPhase = 0;
}

void beginFight(Match& match) {
    enterPhase(match.state.round, RoundPhase::fight);
    match.observer.remark(nullptr, "fight", "the fight begins");
    eachPlayer(match, [&](Entity& player) {
        placeAtStart(match, player);
        if (player.isKnockedOut) return;
        player.hasControl = true;
        const int32_t first = player.side == 0 ? match.setup.firstState : states::stand;
        if (player.stateNumber != first) match.changeState(player, first, player.side);
    });
}

/// False while both are up.
bool judge(Match& match) {
    const Entity& first = match.state.sides[0].player();
    const Entity& second = match.state.sides[1].player();
    Round& round = match.state.round;
    round.winner.reset();
    if (first.isKnockedOut == second.isKnockedOut) return first.isKnockedOut;
    const Entity& winner = first.isKnockedOut ? second : first;
    round.winner = winner.side;
    round.isPerfect = round.isPerfect || winner.life >= winner.character->constants.count("data.life");
    return true;
}

bool isAtRest(const Entity& player) {
    return player.isOver || player.stateNumber == states::defeated ||
           (player.hasControl && player.moveType == MoveType::idle && player.stance <= StateType::crouching);
}

/// Takes the keys away. True once both players are at rest.
bool comeToRest(Match& match) {
    Entity& first = match.state.sides[0].player();
    Entity& second = match.state.sides[1].player();
    first.ignoresKeys = true;
    // Ikemen leaves the second player's until the first is at rest.
    if (match.isMugen() || isAtRest(first)) second.ignoresKeys = true;
    return isAtRest(first) && isAtRest(second);
}

void strikePose(Match& match, Entity& player) {
    if (player.isOver || player.isInHitPause() || player.isKnockedOut ||
        player.animationNumber == standingTurnAnimation)
        return;
    player.isOver = true;
    player.ignoresKeys = match.isMugen();
    const std::optional<size_t> winner = match.state.round.winner;
    if (winner == player.side) match.observer.remark(&player, "win", "wins the round");
    match.changeState(player, !winner ? states::draw : winner == player.side ? states::win : states::lose, player.side);
}

void advancePhase(Match& match) {
    MatchState& state = match.state;
    Round& round = state.round;
    ++round.ticksInPhase;
    switch (round.phase) {
    case RoundPhase::start:
        if (state.tick > 0) enterPhase(round, RoundPhase::intro);
        break;
    case RoundPhase::intro:
        if (round.introIsOver) return beginFight(match);
        round.introIsOver = !state.asserts(intro);
        break;
    case RoundPhase::fight:
        if (!match.setup.isAlone() && judge(match)) enterPhase(round, RoundPhase::knockOut);
        break;
    case RoundPhase::knockOut:
        judge(match);
        if (!comeToRest(match) && round.ticksInPhase <= longestKnockOut) break;
        enterPhase(round, RoundPhase::poses);
        eachPlayer(match, [](Entity& player) { player.hasControl = false; });
        break;
    case RoundPhase::poses: eachPlayer(match, [&](Entity& player) { strikePose(match, player); });
    }
}

} // namespace

void beginMatch(Match& match) {
    MatchState& state = match.state;
    const bool isAlone = match.setup.isAlone();
    state.camera = {match.setup.stage.cameraStart, match.setup.stage.zoomStart};
    // In Ikemen's first tick, the screen's corner is still at the origin.
    placeScreen(match, match.isMugen() || isAlone ? cornerOf(match.setup.stage, state.camera) : Vector());
    for (size_t side = 0; side < match.setup.sideCount(); ++side) {
        Entity& player = *state.addEntity(match.characterOf(side), side);
        state.sides[side].persistentCounters.resize(player.character->counterCount);
        player.actsAsPlayer = true;
        player.takesKeys = true;
        for (size_t owner = 0; owner < match.setup.sideCount(); ++owner)
            player.matchers[owner] = CommandMatcher(match.characterOf(owner).commands);
        player.measure();
        placeAtStart(match, player);
    }
    if (isAlone) state.round.phase = RoundPhase::fight;
    eachPlayer(match, [&](Entity& player) {
        if (player.character->animations.contains(0)) match.playAnimation(player, 0, player.side);
        match.changeState(player, isAlone ? match.setup.firstState : states::initialize, player.side, isAlone);
    });
}

void advanceRound(Match& match) {
    MatchState& state = match.state;
    advancePhase(match);
    if (state.isPaused()) --state.byPause(state.pause, state.superPause).time;
    for (Pause* pause : {&state.superPause, &state.pause})
        pause->time = std::exchange(pause->asked, std::nullopt).value_or(pause->time);
    state.assertions &= state.isPaused() ? intro : 0U;
    // With nobody to win, there is nobody to lose.
    if (match.setup.isAlone()) state.assertions |= noKO;
}

} // namespace kiln::mtl::engine
