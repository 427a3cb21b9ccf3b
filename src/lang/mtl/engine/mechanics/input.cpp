#include "lang/mtl/engine/mechanics/input.h"

#include "lang/mtl/engine/mechanics/computer.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/mechanics/round.h"

namespace kiln::mtl::engine {
namespace {

constexpr Keys backOrForward = bitOf(back) | bitOf(forward);

/// Turns back and forward into left and right.
Keys onScreen(Keys keys, float facing) {
    const Keys ahead = (keys & bitOf(forward)) != 0 ? bitOf(facing > 0 ? right : left) : 0;
    const Keys behind = (keys & bitOf(back)) != 0 ? bitOf(facing > 0 ? left : right) : 0;
    return (keys & ~backOrForward) | ahead | behind;
}

Keys shifted(Keys keys, std::span<const std::array<int32_t, 2>> shifts) {
    Keys sources = 0;
    Keys results = 0;
    for (const auto [source, result] : shifts) {
        sources |= 1U << source;
        if ((keys >> source & 1) != 0 && result >= 0) results |= 1U << result;
    }
    return (keys & ~sources) | results;
}

/// Decides between two opposite keys that are both held, as `Input.SOCDResolution` says.
Keys withoutOpposites(Keys keys, Key preferred, Key other, int32_t method, Keys& earlier) {
    enum Method { both, lastPressed, absolute, firstPressed };
    const Keys pair = bitOf(preferred) | bitOf(other);
    earlier &= keys | ~pair;
    if ((keys & pair) != 0 && (earlier & pair) == 0) earlier |= bitOf((keys & bitOf(other)) != 0 ? other : preferred);
    if ((keys & pair) != pair || method == both) return keys;
    if (method == lastPressed) return keys & ~(earlier & pair);
    if (method == firstPressed) return keys & ~(~earlier & pair);
    return keys & ~(method == absolute ? bitOf(other) : pair);
}

/// Returns the direction of the screen that is forward for the entity's commands.
Key forwardKeyOf(const Match& match, Entity& entity) {
    const float flipDistance = entity.character->tuning.flipDistance;
    const bool facesLeft = entity.body.facing < 0;
    const Entity* opponent = flipDistance >= 0 ? opponentOf(match, entity) : nullptr;
    if (!opponent) return facesLeft ? left : right;
    const bool isBehind = distanceAhead(match, xAxis, entity, *opponent, entity) < -flipDistance;
    return facesLeft != isBehind ? left : right;
}

Keys keysHeldBy(const Match& match, Entity& entity) {
    Player& player = match.playerOf(entity);
    Controls& input = entity.input;
    Keys keys = 0;
    if (player.aiLevel == 0)
        keys = onScreen(match.input[Match::sideOf(entity)].keys, player.root().body.facing);
    else if (!entity.asserts("NoAiButtonJam"))
        keys = drawComputerKeys(match, player);
    keys = shifted(keys | input.asserted, input.shifts);
    const Key ahead = forwardKeyOf(match, entity);
    const Key behind = ahead == left ? right : left;
    keys = withoutOpposites(keys, up, down, match.setup.options.oppositeKeys, input.earlier);
    keys = withoutOpposites(keys, ahead, behind, match.setup.options.oppositeKeys, input.earlier);
    return keys | ((keys & bitOf(ahead)) != 0 ? bitOf(forward) : 0) | ((keys & bitOf(behind)) != 0 ? bitOf(back) : 0);
}

/// Keys do nothing after time over, and between the knock-out's end and the poses.
bool ignoresKeys(const Match& match, const Entity& entity) {
    const Round& round = match.state.round;
    const bool isWaiting =
        round.timer == 0 || (round.countdown <= -match.setup.fightScreen.overWaitTime && round.poseDelay >= 0);
    return entity.asserts("NoInput") || (isWaiting && !entity.asserts("PostRoundInput"));
}

bool isHeldByPause(const MatchState& state, const Entity& entity) {
    return state.isPaused() && state.byPause(entity.timing.pauseMoveTime, entity.timing.superMoveTime) == 0;
}

void matchCommands(const Match& match, Entity& entity, int32_t cheat) {
    const MatchState& state = match.state;
    Controls& input = entity.input;
    input.keyboard.press(keysHeldBy(match, entity));
    if (ignoresKeys(match, entity)) {
        input.keyboard = {};
        input.matchers.assign(input.matchers.size(), {});
        return;
    }
    const Pause& pause = state.byPause(state.pause, state.superPause);
    const bool isComputer = match.playerOf(entity).aiLevel != 0;
    CommandMatcher::Conditions conditions{
        .isComputer = isComputer,
        .matchesOnlyHeldKeys = isComputer && entity.isHelper() && !entity.character->isForIkemen,
        .isInHitPause = entity.isInHitPause() && entity.character->tuning.buffersInHitPause,
        .isAtPauseEnd = isHeldByPause(state, entity) && pause.time <= pause.commandTime};
    if (conditions.isInHitPause || conditions.isAtPauseEnd) ++conditions.extraTime;
    if (conditions.isInHitPause && !entity.character->isModern) ++conditions.extraTime;
    const CommandMatcher& own = input.matchers[entity.playerIndex];
    const bool isTraced = match.observer.tracesCommands && !entity.isHelper();
    const CommandMatcher before = isTraced ? own : CommandMatcher();
    for (size_t owner = 0; owner < state.players.size(); ++owner)
        if (state.players[owner].isPresent())
            input.matchers[owner].advance(match.characterOf(owner).commands, input.keyboard, conditions);
    input.cheat = cheat;
    for (size_t command = 0; isTraced && command < entity.character->commands.names.size(); ++command)
        if (own.isTrue(command) && !before.isTrue(command)) match.observer.recognised(match, entity, command);
}

bool turnsByItself(const Match& match, const Entity& root) {
    if (isHeldByPause(match.state, root) || (!root.state.ctrl && phaseOf(match) <= RoundPhase::fight)) return false;
    const int32_t number = root.state.number;
    if (number == states::land) return root.character->isForIkemen || root.anim.playhead.timeFromEnd() == 0;
    return number == states::stand || number == states::crouch || number == states::walk;
}

} // namespace

bool obeysHardcodedKeys(const Match& match, const Entity& entity) {
    return entity.input.source == Controls::Source::own && !entity.asserts("NoHardcodedKeys") &&
           (!entity.isHelper() || match.playerOf(entity).aiLevel == 0);
}

bool startGuard(Match& match, Entity& entity) {
    if (!entity.hasControl() || !entity.defence.isInGuardDistance || !entity.defence.mayGuard ||
        entity.isInGuardState() || entity.state.type == StateType::lying || !entity.input.keyboard.isDown(back))
        return false;
    match.changeState(entity, states::guardStart, entity.state.owner);
    return true;
}

bool isCommanded(const Match& match, const Entity& entity, size_t owner, size_t index) {
    const Controls& input = entity.input;
    if (input.source != Controls::Source::own) return false;
    if (input.matchers[owner].isTrue(index)) return true;
    if (std::cmp_not_equal(index, input.cheat) || entity.asserts("NoAiCheat")) return false;
    // A root cannot cheat with a command of one key, which it may as well press.
    const Commands& commands = match.characterOf(owner).commands;
    if (index >= commands.firstPatterns.size()) return false;
    const std::vector<Step>& steps = commands.patterns[commands.firstPatterns[index]].steps;
    return entity.isHelper() || steps.size() > 1 || (!steps.empty() && steps[0].commandKeys.size() > 1);
}

void readKeys(Match& match) {
    for (Player& player : match.state.players) {
        if (!player.isPresent()) continue;
        const int32_t cheat = drawCheat(match, player);
        if (turnsByItself(match, player.root())) match.turnToOpponent(player.root());
        for (Entity& entity : player.entities)
            if (entity.input.source == Controls::Source::own && !entity.lifetime.isGone)
                matchCommands(match, entity, cheat);
    }
    for (size_t team = 0; team < teamCount; ++team) {
        Entity& leader = match.state.leaderOf(team);
        for (const size_t command : match.input[team].commands)
            leader.input.matchers[leader.playerIndex].enter(leader.character->commands, command);
    }
}

} // namespace kiln::mtl::engine
