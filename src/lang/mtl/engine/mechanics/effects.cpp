#include "lang/mtl/engine/mechanics/effects.h"

#include "lang/mtl/engine/mechanics/phases.h"

namespace kiln::mtl::engine {
namespace {

bool isPaused(const MatchState& state, const Projectile& shot) {
    const int32_t moveTime = state.byPause(shot.pauseMoveTime, shot.superMoveTime);
    return state.isPaused() && (moveTime == 0 || moveTime < -1);
}

bool isOutOfBounds(const Match& match, const Projectile& shot) {
    const Stage& stage = match.setup.stage;
    const auto [x, y] = shot.position;
    const auto edge = static_cast<float>(shot.edgeBound);
    const auto beyondStage = static_cast<float>(shot.stageBound);
    const float heading = shot.velocity.x * shot.facing;
    return x < (match.state.leftLimit - stage.leftMargin) / shot.scale - edge ||
           x > (match.state.rightLimit + stage.rightMargin) / shot.scale + edge ||
           (heading < 0 && x < (stage.leftEnd() - stage.cameraStart.x) / shot.scale - beyondStage) ||
           (heading > 0 && x > (stage.rightEnd() - stage.cameraStart.x) / shot.scale + beyondStage) ||
           (shot.velocity.y > 0 && y > static_cast<float>(shot.lowestY)) ||
           (shot.velocity.y < 0 && y < static_cast<float>(shot.highestY));
}

/// The animation that it ends with, if its end has come.
std::optional<int32_t> endingOf(const Match& match, const Projectile& shot) {
    if (shot.fate == Projectile::Fate::spent) return shot.endsOnHit ? shot.hitAnimation : shot.animationNumber;
    if (shot.fate == Projectile::Fate::cancelled) return shot.cancelAnimation;
    const bool hasPlayed = shot.lifeTime < -1 && (!shot.playhead.animation() || shot.playhead.hasEnded());
    return shot.lifeTime == 0 || hasPlayed || isOutOfBounds(match, shot) ? std::optional(shot.endAnimation)
                                                                         : std::nullopt;
}

void endIfDue(const Match& match, const CharacterCode& owner, Projectile& shot) {
    if (const std::optional<int32_t> animation = shot.isEnding ? std::nullopt : endingOf(match, shot)) {
        shot.isEnding = true;
        if (*animation != shot.animationNumber) shot.playhead = Playhead(owner.animations.find(*animation));
        shot.playhead.settle();
        shot.velocity = {shot.facing == shot.makerFacing ? shot.endVelocity.x : -shot.endVelocity.x,
                         shot.endVelocity.y};
        shot.acceleration = {};
        shot.velocityFactor = {1, 1};
    }
    const Animation* animation = shot.playhead.animation();
    shot.isGone = shot.isEnding && (!animation || animation->length <= 0 || shot.playhead.timeFromEnd() == 0);
}

void fly(Projectile& shot) {
    shot.position = {shot.position.x + shot.velocity.x * shot.facing, shot.position.y + shot.velocity.y};
    shot.velocity = {(shot.velocity.x + shot.acceleration.x) * shot.velocityFactor.x,
                     (shot.velocity.y + shot.acceleration.y) * shot.velocityFactor.y};
    if (!shot.isEnding) faceForward(shot);
}

void age(const MatchState& state, Projectile& shot) {
    if (std::exchange(shot.hasTouched, false)) {
        shot.missTimeLeft = std::max(shot.missTime, 0);
        shot.hit.juggleCost = 0;
        if (shot.fate == Projectile::Fate::flying && --shot.hitsLeft <= 0) {
            shot.fate = Projectile::Fate::spent;
            shot.hitPause = 0;
        }
    }
    if (isPaused(state, shot)) return;
    shot.wasInHitPause = shot.hitPause > 0;
    if (shot.wasInHitPause) {
        --shot.hitPause;
    } else {
        for (int32_t* time : {&shot.lifeTime, &shot.missTimeLeft, &shot.superMoveTime, &shot.pauseMoveTime})
            *time -= *time > 0 ? 1 : 0;
    }
    if (shot.hitPause == 0 && !isPaused(state, shot)) shot.playhead.advance();
}

/// False once it is gone.
bool age(MatchState& state, Explod& explod) {
    const Entity* owner = explod.endsOnHit || !explod.ignoresHitPause ? state.find(explod.owner) : nullptr;
    if (owner && explod.endsOnHit && owner->wasHit && !owner->isInGuardState()) return false;
    const int32_t moveTime = state.byPause(explod.pauseMoveTime, explod.superMoveTime);
    const bool isPaused = state.isPaused() && ((moveTime >= 0 && explod.age >= moveTime) || moveTime < -2);
    const bool isHeld =
        owner && !explod.ignoresHitPause && (owner->isPaused ? owner->isInHitPause() : !owner->hasMoved);
    if (explod.lifeTime >= 0 && explod.age >= explod.lifeTime) return false;
    if (isPaused || isHeld) return true;
    if (explod.lifeTime < -1 && explod.playhead.hasEnded()) return false;
    explod.playhead.advance();
    ++explod.age;
    return true;
}

} // namespace

void faceForward(Projectile& shot) {
    if (!(shot.velocity.x < 0)) return;
    shot.facing = -shot.facing;
    shot.velocity.x = -shot.velocity.x;
    shot.acceleration.x = -shot.acceleration.x;
}

void moveProjectiles(Match& match) {
    for (Player& side : match.state.sides)
        for (Projectile& shot : side.projectiles) {
            if (shot.isGone || isPaused(match.state, shot) || shot.hitPause > 0) continue;
            endIfDue(match, *side.player().character, shot);
            if (!shot.wasInHitPause) fly(shot);
        }
}

void ageEffects(Match& match) {
    for (Player& side : match.state.sides) {
        for (Projectile& shot : side.projectiles)
            if (!shot.isGone) age(match.state, shot);
        size_t kept = 0;
        for (Explod& explod : side.explods)
            if (age(match.state, explod)) side.explods[kept++] = explod;
        side.explods.resize(kept);
    }
}

} // namespace kiln::mtl::engine
