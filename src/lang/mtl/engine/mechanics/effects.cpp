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
    const auto [x, y] = shot.body.position;
    const auto edge = static_cast<float>(shot.bounds.edge);
    const auto beyondStage = static_cast<float>(shot.bounds.stage);
    const float heading = shot.body.velocity.x * shot.body.facing;
    return x < (match.state.screen.leftLimit - stage.leftMargin) / shot.body.scale - edge ||
           x > (match.state.screen.rightLimit + stage.rightMargin) / shot.body.scale + edge ||
           (heading < 0 && x < (stage.leftEnd() - stage.cameraStart.x) / shot.body.scale - beyondStage) ||
           (heading > 0 && x > (stage.rightEnd() - stage.cameraStart.x) / shot.body.scale + beyondStage) ||
           (shot.body.velocity.y > 0 && y > static_cast<float>(shot.bounds.lowestY)) ||
           (shot.body.velocity.y < 0 && y < static_cast<float>(shot.bounds.highestY));
}

/// The animation that it ends with, if its end has come.
std::optional<int32_t> endingOf(const Match& match, const Projectile& shot) {
    if (shot.status == Projectile::Status::spent) return shot.removesOnHit ? shot.anim.onHit : shot.anim.number;
    if (shot.status == Projectile::Status::cancelled) return shot.anim.onCancel;
    const bool hasPlayed = shot.removeTime < -1 && (!shot.anim.playhead.animation() || shot.anim.playhead.hasEnded());
    return shot.removeTime == 0 || hasPlayed || isOutOfBounds(match, shot) ? std::optional(shot.anim.onRemove)
                                                                           : std::nullopt;
}

void endIfDue(const Match& match, const CharacterCode& owner, Projectile& shot) {
    if (const std::optional<int32_t> animation = shot.isEnding ? std::nullopt : endingOf(match, shot)) {
        shot.isEnding = true;
        if (*animation != shot.anim.number) shot.anim.playhead = Playhead(owner.animations.find(*animation));
        shot.anim.playhead.settle();
        shot.body.velocity = {shot.body.facing == shot.body.makerFacing ? shot.body.removeVelocity.x
                                                                        : -shot.body.removeVelocity.x,
                              shot.body.removeVelocity.y};
        shot.body.acceleration = {};
        shot.body.velocityFactor = {1, 1};
    }
    const Animation* animation = shot.anim.playhead.animation();
    shot.isGone = shot.isEnding && (!animation || animation->length <= 0 || shot.anim.playhead.timeFromEnd() == 0);
}

void fly(Projectile& shot) {
    shot.body.position = {shot.body.position.x + shot.body.velocity.x * shot.body.facing,
                          shot.body.position.y + shot.body.velocity.y};
    shot.body.velocity = {(shot.body.velocity.x + shot.body.acceleration.x) * shot.body.velocityFactor.x,
                          (shot.body.velocity.y + shot.body.acceleration.y) * shot.body.velocityFactor.y};
    if (!shot.isEnding) faceForward(shot);
}

void age(const MatchState& state, Projectile& shot) {
    if (std::exchange(shot.hasTouched, false)) {
        shot.missTimeLeft = std::max(shot.missTime, 0);
        shot.hitDef.airJuggle = 0;
        if (shot.status == Projectile::Status::flying && --shot.hitsLeft <= 0) {
            shot.status = Projectile::Status::spent;
            shot.hitPause = 0;
        }
    }
    if (isPaused(state, shot)) return;
    shot.wasInHitPause = shot.hitPause > 0;
    if (shot.wasInHitPause) {
        --shot.hitPause;
    } else {
        for (int32_t* time : {&shot.removeTime, &shot.missTimeLeft, &shot.superMoveTime, &shot.pauseMoveTime})
            *time -= *time > 0 ? 1 : 0;
    }
    if (shot.hitPause == 0 && !isPaused(state, shot)) shot.anim.playhead.advance();
}

/// Returns false once the explod is gone.
bool age(MatchState& state, Explod& explod) {
    const Entity* owner = explod.removesOnGetHit || !explod.ignoresHitPause ? state.find(explod.owner) : nullptr;
    if (owner && explod.removesOnGetHit && owner->hurt.wasHit && !owner->isInGuardState()) return false;
    const int32_t moveTime = state.byPause(explod.pauseMoveTime, explod.superMoveTime);
    const bool isPaused = state.isPaused() && ((moveTime >= 0 && explod.age >= moveTime) || moveTime < -2);
    const bool isHeld =
        owner && !explod.ignoresHitPause && (owner->timing.isPaused ? owner->isInHitPause() : !owner->timing.hasMoved);
    if (explod.removeTime >= 0 && explod.age >= explod.removeTime) return false;
    if (isPaused || isHeld) return true;
    if (explod.removeTime < -1 && explod.playhead.hasEnded()) return false;
    explod.playhead.advance();
    ++explod.age;
    return true;
}

} // namespace

void faceForward(Projectile& shot) {
    if (!(shot.body.velocity.x < 0)) return;
    shot.body.facing = -shot.body.facing;
    shot.body.velocity.x = -shot.body.velocity.x;
    shot.body.acceleration.x = -shot.body.acceleration.x;
}

void moveProjectiles(Match& match) {
    for (Player& player : match.state.players)
        for (Projectile& shot : player.projectiles) {
            if (shot.isGone || isPaused(match.state, shot) || shot.hitPause > 0) continue;
            endIfDue(match, *player.root().character, shot);
            if (!shot.wasInHitPause) fly(shot);
        }
}

void ageEffects(Match& match) {
    for (Player& player : match.state.players) {
        for (Projectile& shot : player.projectiles)
            if (!shot.isGone) age(match.state, shot);
        size_t kept = 0;
        for (Explod& explod : player.explods)
            if (age(match.state, explod)) player.explods[kept++] = explod;
        player.explods.resize(kept);
    }
}

} // namespace kiln::mtl::engine
