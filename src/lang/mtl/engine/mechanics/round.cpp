#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::play {
namespace {

/// The round waits no longer than this for the players to come to rest.
constexpr int32_t longestKnockOut = 900;

template <class Visit> void eachPlayer(Play& play, const Visit& visit) {
    for (size_t side = 0; side < play.setup.sideCount(); ++side) visit(play.match.sides[side].player());
}

void placeAtStart(const Play& play, Entity& player) {
    const Stage::Start& start = play.setup.stage.starts[player.side];
    if (play.setup.hasBounds) player.position = {start.position.x / player.scale, start.position.y / player.scale};
    player.facing = start.facing;
    player.velocity = {};
}

void enterPhase(Round& round, RoundPhase phase) {
    round.phase = phase;
    round.ticksInPhase = 0;
}

void beginFight(Play& play) {
    enterPhase(play.match.round, RoundPhase::fight);
    play.host.remark(nullptr, "fight", "the fight begins");
    eachPlayer(play, [&](Entity& player) {
        placeAtStart(play, player);
        if (player.isKnockedOut) return;
        player.hasControl = true;
        const int32_t first = player.side == 0 ? play.setup.firstState : states::stand;
        if (player.stateNumber != first) play.changeState(player, first, player.side);
    });
}

/// False while both are up.
bool judge(Play& play) {
    const Entity& first = play.match.sides[0].player();
    const Entity& second = play.match.sides[1].player();
    Round& round = play.match.round;
    round.winner.reset();
    if (first.isKnockedOut == second.isKnockedOut) return first.isKnockedOut;
    const Entity& winner = first.isKnockedOut ? second : first;
    round.winner = winner.side;
    round.isPerfect = round.isPerfect || winner.life >= winner.character->constants.count("data.life");
    return true;
}

bool isAtRest(const Entity& player) {
    return player.isOver || player.stateNumber == states::defeated ||
           (player.hasControl && player.moveType == MoveType::idle && player.stance <= Stance::crouching);
}

/// Takes the keys away. True once both players are at rest.
bool comeToRest(Play& play) {
    Entity& first = play.match.sides[0].player();
    Entity& second = play.match.sides[1].player();
    first.ignoresKeys = true;
    // Ikemen leaves the second player's until the first is at rest.
    if (play.isMugen() || isAtRest(first)) second.ignoresKeys = true;
    return isAtRest(first) && isAtRest(second);
}

void strikePose(Play& play, Entity& player) {
    if (player.isOver || player.isInHitPause() || player.isKnockedOut ||
        player.animationNumber == standingTurnAnimation)
        return;
    player.isOver = true;
    player.ignoresKeys = play.isMugen();
    const std::optional<size_t> winner = play.match.round.winner;
    if (winner == player.side) play.host.remark(&player, "win", "wins the round");
    play.changeState(player, !winner ? states::draw : winner == player.side ? states::win : states::lose, player.side);
}

void advancePhase(Play& play) {
    Match& match = play.match;
    Round& round = match.round;
    ++round.ticksInPhase;
    switch (round.phase) {
    case RoundPhase::start:
        if (match.tick > 0) enterPhase(round, RoundPhase::intro);
        break;
    case RoundPhase::intro:
        if (round.introIsOver) return beginFight(play);
        round.introIsOver = !match.asserts(inIntro);
        break;
    case RoundPhase::fight:
        if (!play.setup.isAlone() && judge(play)) enterPhase(round, RoundPhase::knockOut);
        break;
    case RoundPhase::knockOut:
        judge(play);
        if (!comeToRest(play) && round.ticksInPhase <= longestKnockOut) break;
        enterPhase(round, RoundPhase::poses);
        eachPlayer(play, [](Entity& player) { player.hasControl = false; });
        break;
    case RoundPhase::poses: eachPlayer(play, [&](Entity& player) { strikePose(play, player); });
    }
}

} // namespace

void beginMatch(Play& play) {
    Match& match = play.match;
    const bool isAlone = play.setup.isAlone();
    match.camera = {play.setup.stage.cameraStart, play.setup.stage.zoomStart};
    // In Ikemen's first tick, the screen's corner is still at the origin.
    placeScreen(play, play.isMugen() || isAlone ? cornerOf(play.setup.stage, match.camera) : Vector());
    for (size_t side = 0; side < play.setup.sideCount(); ++side) {
        Entity& player = *match.addEntity(play.characterOf(side), side);
        match.sides[side].sharedCounters.resize(player.character->counterCount);
        player.actsAsPlayer = true;
        player.takesKeys = true;
        for (size_t owner = 0; owner < play.setup.sideCount(); ++owner)
            player.matchers[owner] = CommandMatcher(play.characterOf(owner).commands);
        player.measure();
        placeAtStart(play, player);
    }
    if (isAlone) match.round.phase = RoundPhase::fight;
    eachPlayer(play, [&](Entity& player) {
        if (player.character->animations.contains(0)) play.playAnimation(player, 0, player.side);
        play.changeState(player, isAlone ? play.setup.firstState : states::initialize, player.side, isAlone);
    });
}

void advanceRound(Play& play) {
    Match& match = play.match;
    advancePhase(play);
    if (match.isPaused()) --match.byPause(match.pause, match.superPause).time;
    for (Pause* pause : {&match.superPause, &match.pause})
        pause->time = std::exchange(pause->asked, std::nullopt).value_or(pause->time);
    match.assertions &= match.isPaused() ? inIntro : 0U;
    // With nobody to win, there is nobody to lose.
    if (play.setup.isAlone()) match.assertions |= noKnockOut;
}

} // namespace kiln::mtl::play
