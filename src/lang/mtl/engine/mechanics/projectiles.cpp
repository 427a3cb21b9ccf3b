#include "lang/mtl/engine/mechanics/projectiles.h"

#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "support/short_list.h"

namespace kiln::mtl::engine {
namespace {

bool isPaused(const MatchState& state, const Projectile& shot) {
    const int32_t moveTime = state.byPause(shot.times.pauseMoveTime, shot.times.superMoveTime);
    return state.isPaused() && (moveTime == 0 || moveTime < -1);
}

bool isStill(const MatchState& state, const Projectile& shot) {
    return isPaused(state, shot) || shot.times.hitPause > 0;
}

bool isOutOfBounds(const MatchState& state, const Projectile& shot) {
    const ProjectileBody& body = shot.body;
    const Vector at = body.position;
    const auto passes = [&](float place, float direction, float limit, int32_t margin) {
        return direction * place > direction * (limit / body.scale + direction * static_cast<float>(margin));
    };
    const ProjectileBounds& bounds = shot.bounds;
    const StageVars& stage = state.stage;
    const float speed = body.velocity.x * body.facing;
    return passes(at.x, -1, state.screen.leftLimit - stage.length("bound.screenleft"), bounds.edge) ||
           passes(at.x, 1, state.screen.rightLimit + stage.length("bound.screenright"), bounds.edge) ||
           (speed < 0 && passes(at.x, -1, state.camera.limits.stageLeft, bounds.stage)) ||
           (speed > 0 && passes(at.x, 1, state.camera.limits.stageRight, bounds.stage)) ||
           (body.velocity.y > 0 && at.y > static_cast<float>(bounds.lowestY)) ||
           (body.velocity.y < 0 && at.y < static_cast<float>(bounds.highestY)) ||
           passes(at.z, -1, stage.length("playerinfo.topbound"), bounds.depth) ||
           passes(at.z, 1, stage.length("playerinfo.botbound"), bounds.depth);
}

void beginEnding(const Match& match, size_t playerIndex, Projectile& shot) {
    ProjectileAnims& anim = shot.anim;
    AnimId last = shot.status == Projectile::Status::spent ? anim.onHit : anim.onRemove;
    if (shot.status == Projectile::Status::cancelled) last = anim.onCancel;
    if (const Animation* animation = match.findAnimation(last, playerIndex);
        last != anim.flying && (animation || last.number == -1))
        anim.playhead = Playhead(animation);
    anim.playhead.settle();
    ProjectileBody& body = shot.body;
    body.velocity = body.removeVelocity;
    if (body.facing != body.makerFacing) body.velocity.x = -body.velocity.x;
    body.acceleration = {};
    body.velocityFactor = {1, 1, 1};
    shot.isEnding = true;
}

/// Returns false once the projectile is gone.
bool updateStatus(const Match& match, size_t playerIndex, Projectile& shot) {
    const Playhead& playhead = shot.anim.playhead;
    const int32_t removeTime = shot.times.removeTime;
    const bool isOutOfTime = removeTime == 0 || (removeTime < -1 && (!playhead.animation() || playhead.hasEnded()));
    if (shot.isActive() && (isOutOfTime || isOutOfBounds(match.state, shot))) shot.status = Projectile::Status::removed;
    if (shot.isActive()) return true;
    if (!shot.isEnding) beginEnding(match, playerIndex, shot);
    return playhead.animation() && playhead.animation()->length > 0 && playhead.timeFromEnd() != 0;
}

void fly(const FrameClock& clock, Projectile& shot) {
    ProjectileBody& body = shot.body;
    if (clock.isFirstFrame())
        body.position = body.position + Vector{body.velocity.x * body.facing, body.velocity.y, body.velocity.z};
    if (!clock.isLastFrame()) return;
    for (const Axis axis : allAxes)
        body.velocity[axis] = (body.velocity[axis] + body.acceleration[axis]) * body.velocityFactor[axis];
    if (shot.anim.flying.number != -1) faceFlight(body);
}

bool canClash(const Projectile& shot) {
    return shot.isActive() && shot.hitsLeft >= 0 && !boxesOf(shot, ClsnGroup::body).boxes.empty();
}

bool clash(const Match& match, const Projectile& a, const Projectile& b) {
    const HitConditions& first = a.hitDef.conditions;
    const HitConditions& second = b.hitDef.conditions;
    const AffectTeam blind = first.team == second.team ? AffectTeam::enemies : AffectTeam::friends;
    return canClash(b) && (first.affectTeam != blind || second.affectTeam != blind) &&
           depthsMeet(match, attackDepthOf(a), attackDepthOf(b)) &&
           boxesOf(a, ClsnGroup::body).touch(boxesOf(b, ClsnGroup::body));
}

void sufferClash(const Match& match, Projectile& shot, const Projectile& other) {
    --(shot.priorityLeft > other.priorityLeft ? shot.priorityLeft : shot.hitsLeft);
    if (shot.hitsLeft <= 0) cancelProjectile(match, shot);
    shot.times.hitPause = shot.hitsLeft > 0 ? std::max(shot.hitDef.onHit.pauseTime, 0) : 0;
}

void age(const MatchState& state, Projectile& shot) {
    ProjectileTimes& times = shot.times;
    if (std::exchange(shot.hasTouched, false)) {
        times.missTimeLeft = std::max(times.missTime, 0);
        if (shot.hitsLeft >= 0 && --shot.hitsLeft <= 0 && shot.removesOnHit) shot.status = Projectile::Status::spent;
        shot.hitDef.conditions.airJuggle = 0;
    }
    if (isPaused(state, shot)) return;
    times.wasInHitPause = times.hitPause > 0;
    if (times.wasInHitPause) {
        --times.hitPause;
        return;
    }
    ++times.age;
    for (int32_t* left : {&times.removeTime, &times.missTimeLeft, &times.superMoveTime, &times.pauseMoveTime})
        if (*left > 0) --*left;
}

} // namespace

void faceFlight(ProjectileBody& body) {
    if (body.velocity.x < 0)
        for (float* value : {&body.facing, &body.velocity.x, &body.acceleration.x}) *value = -*value;
}

void cancelProjectile(const Match& match, Projectile& shot) {
    shot.status = Projectile::Status::cancelled;
    if (Entity* owner = match.state.find(shot.owner)) owner->attack.projectileContact = {Contact::reversed, shot.id, 0};
}

void moveProjectiles(Match& match) {
    MatchState& state = match.state;
    for (size_t index = 0; index < state.players.size(); ++index) {
        std::vector<Projectile>& shots = state.players[index].projectiles;
        for (Projectile& shot : shots) {
            if (isStill(state, shot)) continue;
            if (state.clock.isFirstFrame() && !updateStatus(match, index, shot)) shot.id = noId;
            if (!shot.times.wasInHitPause) fly(state.clock, shot);
        }
        std::erase_if(shots, [](const Projectile& shot) { return shot.id < 0; });
    }
}

void clashProjectiles(const Match& match) {
    ShortList<Projectile*, 32> shots;
    for (Player& player : match.state.players)
        for (Projectile& shot : player.projectiles) shots.push_back(&shot);
    for (size_t first = 0; first < shots.size(); ++first) {
        Projectile& shot = *shots[first];
        if (!canClash(shot)) continue;
        for (size_t second = first + 1; second < shots.size() && shot.hitsLeft >= 0; ++second) {
            if (!clash(match, shot, *shots[second])) continue;
            sufferClash(match, shot, *shots[second]);
            sufferClash(match, *shots[second], shot);
        }
    }
}

void ageProjectiles(Match& match) {
    for (Player& player : match.state.players)
        for (Projectile& shot : player.projectiles) age(match.state, shot);
}

void animateProjectiles(Match& match) {
    const FrameClock& clock = match.state.clock;
    for (Player& player : match.state.players)
        for (Projectile& shot : player.projectiles) {
            const bool moves = !isStill(match.state, shot);
            if (moves && clock.isFirstFrame()) shot.anim.playhead.settle();
            shot.appearance.shown = shot.anim.playhead.element();
            if (moves && clock.isLastFrame()) shot.anim.playhead.advance();
        }
}

} // namespace kiln::mtl::engine
