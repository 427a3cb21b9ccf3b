#include "lang/mtl/engine/mechanics/input.h"

#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// The keys are held as the player faces. A helper may face the other way.
Keys keysAsSeenBy(const Entity& entity, const Entity& player, Keys held) {
    const bool isForward = (held & bitOf(forward)) != 0;
    const bool isBack = (held & bitOf(back)) != 0;
    const bool isRight = player.body.facing > 0 ? isForward : isBack;
    const bool isLeft = player.body.facing > 0 ? isBack : isForward;
    held &= static_cast<Keys>(~(bitOf(forward) | bitOf(back)));
    if (isRight) held |= bitOf(right) | bitOf(entity.body.facing > 0 ? forward : back);
    if (isLeft) held |= bitOf(left) | bitOf(entity.body.facing > 0 ? back : forward);
    return held;
}

void matchCommands(const Match& match, Entity& entity, bool playerIsPaused) {
    const MatchState& state = match.state;
    const Pause& pause = state.byPause(state.pause, state.superPause);
    const bool isFrozen = entity.isInHitPause() || (playerIsPaused && pause.time <= pause.commandTime);
    const int32_t extraTime = (isFrozen ? 1 : 0) + (entity.isInHitPause() && !entity.character->isModern ? 1 : 0);
    entity.input.keyboard.press(keysAsSeenBy(entity, match.rootOf(entity), match.input[entity.playerIndex].keys));
    for (size_t owner = 0; owner < playerCount; ++owner) {
        if (entity.input.keyboard.hasHistory() || match.setup.skipsIntro)
            entity.input.matchers[owner].advance(entity.input.keyboard, isFrozen, extraTime);
    }
}

bool turnsByItself(int32_t state) {
    return state == states::stand || state == states::crouch || state == states::walk || state == states::land;
}

} // namespace

bool wantsToGuard(const Match& match, const Entity& entity) {
    return match.keyboardOf(entity).isDown(back) || match.input[entity.playerIndex].guardsAll;
}

bool startGuard(Match& match, Entity& entity) {
    if (!entity.defence.isInGuardDistance || !entity.defence.mayGuard || !wantsToGuard(match, entity) ||
        entity.isInGuardState() || entity.asserts(noHardcodedKeys))
        return false;
    match.changeState(entity, states::guardStart, entity.state.owner);
    return true;
}

void enterCommands(Match& match) {
    for (size_t index = 0; index < playerCount; ++index)
        for (const size_t command : match.input[index].commands)
            match.state.players[index].root().input.matchers[index].enter(command);
}

void readKeys(Match& match) {
    MatchState& state = match.state;
    for (size_t playerIndex = 0; playerIndex < playerCount; ++playerIndex) {
        Entity& player = state.players[playerIndex].root();
        const bool isPaused =
            state.isPaused() && state.byPause(player.timing.pauseMoveTime, player.timing.superMoveTime) == 0;
        if (!isPaused && (player.state.ctrl || state.round.phase > RoundPhase::fight) &&
            turnsByItself(player.state.number))
            match.turnToOpponent(player);
        if (player.input.isIgnored || player.asserts(noInput)) {
            player.input.keyboard = {};
            for (CommandMatcher& matcher : player.input.matchers) matcher.reset();
            continue;
        }
        for (Entity& entity : state.players[playerIndex].entities)
            if (entity.role.keyCtrl && !entity.lifetime.isGone) matchCommands(match, entity, isPaused);
    }
}

} // namespace kiln::mtl::engine
