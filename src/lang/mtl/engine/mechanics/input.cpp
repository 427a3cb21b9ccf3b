#include "lang/mtl/engine/mechanics/input.h"

#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

/// The keys are held as the player faces. A helper may face the other way.
Keys keysAsSeenBy(const Entity& entity, const Entity& player, Keys held) {
    const bool isForward = (held & bitOf(forward)) != 0;
    const bool isBack = (held & bitOf(back)) != 0;
    const bool isRight = player.facing > 0 ? isForward : isBack;
    const bool isLeft = player.facing > 0 ? isBack : isForward;
    held &= static_cast<Keys>(~(bitOf(forward) | bitOf(back)));
    if (isRight) held |= bitOf(right) | bitOf(entity.facing > 0 ? forward : back);
    if (isLeft) held |= bitOf(left) | bitOf(entity.facing > 0 ? back : forward);
    return held;
}

void matchCommands(const Match& match, Entity& entity, bool playerIsPaused) {
    const MatchState& state = match.state;
    const Pause& pause = state.byPause(state.pause, state.superPause);
    const bool isFrozen = entity.isInHitPause() || (playerIsPaused && pause.time <= pause.commandTime);
    const int32_t extraTime = (isFrozen ? 1 : 0) + (entity.isInHitPause() && !entity.character->isModern ? 1 : 0);
    entity.keyboard.press(keysAsSeenBy(entity, match.rootOf(entity), match.playerOf(entity).keys));
    for (size_t owner = 0; owner < match.setup.sideCount(); ++owner) {
        if (entity.keyboard.hasHistory() || match.setup.isAlone())
            entity.matchers[owner].advance(entity.keyboard, isFrozen, extraTime);
    }
}

bool turnsByItself(int32_t state) {
    return state == states::stand || state == states::crouch || state == states::walk || state == states::land;
}

} // namespace

bool wantsToGuard(const Match& match, const Entity& entity) {
    return match.keyboardOf(entity).isDown(back) || (match.setup.dummyGuards && entity.side == 1);
}

bool startGuard(Match& match, Entity& entity) {
    if (!entity.isInGuardDistance || !entity.mayGuard || !wantsToGuard(match, entity) || entity.isInGuardState() ||
        entity.asserts(noHardcodedKeys))
        return false;
    match.changeState(entity, states::guardStart, entity.stateSide);
    return true;
}

void readKeys(Match& match) {
    MatchState& state = match.state;
    for (size_t side = 0; side < match.setup.sideCount(); ++side) {
        Entity& player = state.sides[side].player();
        const bool isPaused = state.isPaused() && state.byPause(player.pauseMoveTime, player.superMoveTime) == 0;
        if (!isPaused && (player.hasControl || state.round.phase > RoundPhase::fight) &&
            turnsByItself(player.stateNumber))
            match.turnToOpponent(player);
        if (player.ignoresKeys || player.asserts(noInput)) {
            player.keyboard = {};
            for (CommandMatcher& matcher : player.matchers) matcher.reset();
            continue;
        }
        for (Entity& entity : state.sides[side].entities)
            if (entity.takesKeys && !entity.isGone) matchCommands(match, entity, isPaused);
    }
}

} // namespace kiln::mtl::engine
