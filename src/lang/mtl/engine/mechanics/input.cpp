#include "lang/mtl/engine/mechanics/input.h"

#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::play {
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

void matchCommands(const Play& play, Entity& entity, bool playerIsPaused) {
    const Match& match = play.match;
    const Pause& pause = match.byPause(match.pause, match.superPause);
    const bool isFrozen = entity.isInHitPause() || (playerIsPaused && pause.time <= pause.commandTime);
    const int32_t extraTime = (isFrozen ? 1 : 0) + (entity.isInHitPause() && !entity.character->isModern ? 1 : 0);
    entity.keyboard.press(keysAsSeenBy(entity, play.rootOf(entity), play.sideOf(entity).keys));
    for (size_t owner = 0; owner < play.setup.sideCount(); ++owner) {
        if (entity.keyboard.hasHistory() || play.setup.isAlone())
            entity.matchers[owner].advance(entity.keyboard, isFrozen, extraTime);
    }
}

bool turnsByItself(int32_t state) {
    return state == states::stand || state == states::crouch || state == states::walk || state == states::land;
}

} // namespace

bool wantsToGuard(const Play& play, const Entity& entity) {
    return play.keyboardOf(entity).isDown(back) || (play.setup.dummyGuards && entity.side == 1);
}

bool startGuard(Play& play, Entity& entity) {
    if (!entity.isInGuardDistance || !entity.mayGuard || !wantsToGuard(play, entity) || entity.isInGuardState() ||
        entity.asserts(noBuiltInMoves))
        return false;
    play.changeState(entity, states::guardStart, entity.stateSide);
    return true;
}

void readKeys(Play& play) {
    Match& match = play.match;
    for (size_t side = 0; side < play.setup.sideCount(); ++side) {
        Entity& player = match.sides[side].player();
        const bool isPaused = match.isPaused() && match.byPause(player.pauseMoveTime, player.superMoveTime) == 0;
        if (!isPaused && (player.hasControl || match.round.phase > RoundPhase::fight) &&
            turnsByItself(player.stateNumber))
            play.turnToOpponent(player);
        if (player.ignoresKeys || player.asserts(noInput)) {
            player.keyboard = {};
            for (CommandMatcher& matcher : player.matchers) matcher.reset();
            continue;
        }
        for (Entity& entity : match.sides[side].entities)
            if (entity.takesKeys && !entity.isGone) matchCommands(play, entity, isPaused);
    }
}

} // namespace kiln::mtl::play
