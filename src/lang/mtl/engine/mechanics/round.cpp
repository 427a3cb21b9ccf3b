#include "lang/mtl/engine/mechanics/camera.h"
#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// The round waits no longer than this for the players to come to rest.
constexpr int32_t longestKnockOut = 900;

template <class Visit> void eachPlayer(Match& match, const Visit& visit) {
    for (size_t playerIndex = 0; playerIndex < playerCount; ++playerIndex)
        visit(match.state.players[playerIndex].root());
}

void placeAtStart(const Match& match, Entity& player) {
    const Stage::Start& start = match.setup.stage.starts[player.team];
    player.body.position = {start.position.x / player.body.scale, start.position.y / player.body.scale};
    player.body.facing = start.facing;
    player.body.velocity = {};
}

void enterPhase(Round& round, RoundPhase phase) {
    round.phase = phase;
    round.ticksInPhase = 0;
}

int32_t firstStateOf(const Setup& setup, const Entity& root) {
    return root.playerIndex == 0 ? setup.firstState : states::stand;
}

void beginFight(Match& match) {
    enterPhase(match.state.round, RoundPhase::fight);
    match.announce(Observer::Event::fightBegins, nullptr);
    eachPlayer(match, [&](Entity& player) {
        placeAtStart(match, player);
        if (player.health.isKnockedOut) return;
        player.state.ctrl = true;
        const int32_t first = firstStateOf(match.setup, player);
        if (player.state.number != first) match.changeState(player, first, player.playerIndex);
    });
}

/// Returns false while neither player is knocked out.
bool judge(Match& match) {
    const Entity& first = match.state.leaderOf(0);
    const Entity& second = match.state.leaderOf(1);
    Round& round = match.state.round;
    round.winner.reset();
    if (first.health.isKnockedOut == second.health.isKnockedOut) return first.health.isKnockedOut;
    const Entity& winner = first.health.isKnockedOut ? second : first;
    round.winner = winner.team;
    round.isPerfect = round.isPerfect || winner.health.life >= winner.character->constants.count("data.life");
    return true;
}

bool isAtRest(const Entity& player) {
    return player.health.isOver || player.state.number == states::defeated ||
           (player.state.ctrl && player.state.moveType == MoveType::idle && player.state.type <= StateType::crouching);
}

/// Takes the keys away. True once both players are at rest.
bool comeToRest(Match& match) {
    Entity& first = match.state.leaderOf(0);
    Entity& second = match.state.leaderOf(1);
    first.input.isIgnored = true;
    if (!match.rules.keysOutlastKnockOut || isAtRest(first)) second.input.isIgnored = true;
    return isAtRest(first) && isAtRest(second);
}

void strikePose(Match& match, Entity& player) {
    if (player.health.isOver || player.isInHitPause() || player.health.isKnockedOut ||
        player.anim.number == standingTurnAnimation)
        return;
    player.health.isOver = true;
    player.input.isIgnored = !match.rules.keysOutlastKnockOut;
    const std::optional<size_t> winner = match.state.round.winner;
    if (!winner) return match.changeState(player, states::draw, player.playerIndex);
    if (winner == player.team) match.announce(Observer::Event::win, &player);
    match.changeState(player, winner == player.team ? states::win : states::lose, player.playerIndex);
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
        if (judge(match)) enterPhase(round, RoundPhase::knockOut);
        break;
    case RoundPhase::knockOut:
        judge(match);
        if (!comeToRest(match) && round.ticksInPhase <= longestKnockOut) break;
        enterPhase(round, RoundPhase::poses);
        eachPlayer(match, [](Entity& player) { player.state.ctrl = false; });
        break;
    case RoundPhase::poses: eachPlayer(match, [&](Entity& player) { strikePose(match, player); });
    }
}

} // namespace

void beginRound(Match& match) {
    const Setup& setup = match.setup;
    MatchState& state = match.state;
    state.camera = {setup.stage.cameraStart, setup.stage.zoomStart};
    placeScreen(match,
                match.rules.screenStartsAtOrigin && !setup.skipsIntro ? Vector() : cornerOf(setup.stage, state.camera));
    for (size_t team = 0; team < teamCount; ++team) {
        const size_t index = state.teams[team].leader = team;
        Entity& root = *state.addEntity(match.characterOf(index), team, index);
        state.players[index].persistentCounters.resize(root.character->counterCount);
        root.role.isPlayerType = true;
        root.role.keyCtrl = true;
        for (size_t owner = 0; owner < playerCount; ++owner)
            root.input.matchers[owner] = CommandMatcher(match.characterOf(owner).commands);
        root.updateSizeBox();
        placeAtStart(match, root);
    }
    if (setup.skipsIntro) state.round.phase = RoundPhase::fight;
    eachPlayer(match, [&](Entity& root) {
        if (root.character->animations.contains(0)) match.playAnimation(root, 0, root.playerIndex);
        match.changeState(root, setup.skipsIntro ? firstStateOf(setup, root) : states::initialize, root.playerIndex,
                          setup.skipsIntro);
    });
}

void advanceRound(Match& match) {
    MatchState& state = match.state;
    advancePhase(match);
    if (state.isPaused()) --state.byPause(state.pause, state.superPause).time;
    for (Pause* pause : {&state.superPause, &state.pause})
        pause->time = std::exchange(pause->asked, std::nullopt).value_or(pause->time);
    state.specialFlags &= state.isPaused() ? intro : 0U;
}

} // namespace kiln::mtl::engine
