#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/script/query.h"

namespace kiln::mtl::engine::triggers {
namespace {

/// A negative ID stands for any.
bool isAskedFor(Query q, const Projectile& shot, int32_t id) {
    return shot.owner == q.who.id && shot.isActive() && (id < 0 || shot.id == id);
}
bool isAskedFor(Query q, const Explod& explod, int32_t id) { return explod.matches(q.who, id); }

template <class Effect> int32_t countOf(Query q, const std::vector<Effect>& effects, int32_t id) {
    return numberOf(
        std::count_if(effects.begin(), effects.end(), [&](const Effect& each) { return isAskedFor(q, each, id); }));
}

template <class Effect> const Effect* nthOf(Query q, const std::vector<Effect>& effects, int32_t id, int32_t index) {
    if (index < 0) return nullptr;
    for (const Effect& each : effects)
        if (isAskedFor(q, each, id) && index-- == 0) return &each;
    return nullptr;
}

const std::vector<Projectile>& projectilesOf(Query q) { return q.match.playerOf(q.who).projectiles; }

/// Without a kind of contact, all but a cancel count.
int32_t projectileTime(Query q, int32_t id, std::optional<Contact> contact) {
    const ProjectileContact& last = q.who.attack.projectileContact;
    const bool fits = (id <= 0 || id == last.id) && (contact ? last.kind == contact : last.kind != Contact::reversed);
    return fits && q.who.ownsProjectiles() ? last.time : -1;
}

bool projectileOverlaps(Query q, int32_t index, int32_t id, ClsnGroup group) {
    const Projectile* shot = nthOf(q, projectilesOf(q), noId, index);
    const Entity* other = q.state().find(id);
    return shot && other &&
           (boxesTouch(q.match, *other, group, *shot, ClsnGroup::attack) ||
            boxesTouch(q.match, *other, group, *shot, ClsnGroup::body));
}

float lengthOf(Query q, const Projectile& shot, float length) { return q.onScreen(length * shot.body.scale); }
int32_t lengthOf(Query q, const Projectile& shot, int32_t length) {
    return truncateToInt32(lengthOf(q, shot, static_cast<float>(length)));
}

Vector placeOf(const Explod& explod) {
    return explod.body.position + explod.body.origin + explod.body.offset + explod.interpolation.offset;
}

/// The engine measures from the camera even if there is no such explod.
float explodPositionX(Query q, int32_t id, int32_t index) {
    const Explod* explod = nthOf(q, q.match.playerOf(q.who).explods, id, index);
    return q.length(explod ? placeOf(*explod).x : 0) - q.state().camera.position.x / q.who.body.scale;
}

/// These make a row of a lambda that takes a `Query` and the effect that the trigger's ID and index name.
template <class Answer> constexpr Row ofProjectile(Subject subject, Answer) {
    return row(subject, [](Query q, int32_t id, int32_t index) {
        const Projectile* shot = nthOf(q, projectilesOf(q), id, index);
        return shot ? Scalar(Answer{}(q, *shot)) : Scalar::bottom();
    });
}
template <class Answer> constexpr Row ofExplod(Subject subject, Answer) {
    return row(subject, [](Query q, int32_t id, int32_t index) {
        const Explod* explod = nthOf(q, q.match.playerOf(q.who).explods, id, index);
        return explod ? Scalar(Answer{}(q, *explod)) : Scalar::bottom();
    });
}

constexpr Row effectTable[] = {
    row(
        Id::NumExplod, [](Query q, int32_t id) { return countOf(q, q.match.playerOf(q.who).explods, id); }, noId),
    row(Id::NumProj, [](Query q) { return countOf(q, projectilesOf(q), noId); }),
    row(Id::NumProjID, [](Query q, int32_t id) { return countOf(q, projectilesOf(q), std::max(id, 0)); }),
    row(Id::ProjContactTime, [](Query q, int32_t id) { return projectileTime(q, id, {}); }),
    row(Id::ProjHitTime, [](Query q, int32_t id) { return projectileTime(q, id, Contact::hit); }),
    row(Id::ProjGuardedTime, [](Query q, int32_t id) { return projectileTime(q, id, Contact::guarded); }),
    row(Id::ProjCancelTime, [](Query q, int32_t id) { return projectileTime(q, id, Contact::reversed); }),
    row(Id::ProjClsnOverlap,
        [](Query q, int32_t index, int32_t id, int32_t group) {
            return projectileOverlaps(q, index, id, static_cast<ClsnGroup>(group));
        }),
    ofExplod({Id::ExplodVar, "id"}, [](Query, const Explod& explod) { return explod.id; }),
    ofExplod({Id::ExplodVar, "time"}, [](Query, const Explod& explod) { return explod.age; }),
    ofExplod({Id::ExplodVar, "anim"}, [](Query, const Explod& explod) { return explod.anim.number; }),
    ofExplod({Id::ExplodVar, "animelem"}, [](Query, const Explod& explod) { return explod.playhead.elementNumber(); }),
    ofExplod({Id::ExplodVar, "animelemtime"},
             [](Query, const Explod& explod) { return explod.playhead.elementTime(); }),
    ofExplod({Id::ExplodVar, "animtime"}, [](Query, const Explod& explod) { return explod.playhead.timeFromEnd(); }),
    ofExplod({Id::ExplodVar, "animplayerno"},
             [](Query, const Explod& explod) { return explod.anim.source == ownFile ? explod.animOwner + 1 : 0; }),
    ofExplod({Id::ExplodVar, "spriteplayerno"},
             [](Query q, const Explod& explod) {
                 return explod.anim.source == ownFile ? numberOf(q.who.playerIndex + 1) : 0;
             }),
    ofExplod({Id::ExplodVar, "bindid"}, [](Query, const Explod& explod) { return explod.bindId; }),
    ofExplod({Id::ExplodVar, "bindtime"}, [](Query, const Explod& explod) { return explod.bindTime; }),
    ofExplod({Id::ExplodVar, "removetime"}, [](Query, const Explod& explod) { return explod.removeTime; }),
    ofExplod({Id::ExplodVar, "pausemovetime"}, [](Query, const Explod& explod) { return explod.pauseMoveTime; }),
    ofExplod({Id::ExplodVar, "ignorehitpause"}, [](Query, const Explod& explod) { return explod.ignoresHitPause; }),
    ofExplod({Id::ExplodVar, "facing"},
             [](Query, const Explod& explod) { return numberOf(explod.body.facing * explod.body.relativeFacing); }),
    ofExplod({Id::ExplodVar, "layerno"}, [](Query, const Explod& explod) { return explod.appearance.layer; }),
    ofExplod({Id::ExplodVar, "sprpriority"}, [](Query, const Explod& explod) { return explod.appearance.sprPriority; }),
    ofExplod({Id::ExplodVar, "angle"}, [](Query, const Explod& explod) { return explod.appearance.angles.z; }),
    row({Id::ExplodVar, "pos x"}, [](Query q, int32_t id, int32_t index) { return explodPositionX(q, id, index); }),
    ofExplod({Id::ExplodVar, "pos y"}, [](Query q, const Explod& explod) { return q.length(placeOf(explod).y); }),
    ofExplod({Id::ExplodVar, "pos z"}, [](Query q, const Explod& explod) { return q.length(placeOf(explod).z); }),
    ofExplod({Id::ExplodVar, "vel x"}, [](Query q, const Explod& explod) { return q.length(explod.body.velocity.x); }),
    ofExplod({Id::ExplodVar, "vel y"}, [](Query q, const Explod& explod) { return q.length(explod.body.velocity.y); }),
    ofExplod({Id::ExplodVar, "vel z"}, [](Query q, const Explod& explod) { return q.length(explod.body.velocity.z); }),
    ofExplod({Id::ExplodVar, "accel x"},
             [](Query q, const Explod& explod) { return q.length(explod.body.acceleration.x); }),
    ofExplod({Id::ExplodVar, "accel y"},
             [](Query q, const Explod& explod) { return q.length(explod.body.acceleration.y); }),
    ofExplod({Id::ExplodVar, "accel z"},
             [](Query q, const Explod& explod) { return q.length(explod.body.acceleration.z); }),
    ofExplod({Id::ExplodVar, "friction x"}, [](Query, const Explod& explod) { return explod.body.friction.x; }),
    ofExplod({Id::ExplodVar, "friction y"}, [](Query, const Explod& explod) { return explod.body.friction.y; }),
    ofExplod({Id::ExplodVar, "friction z"}, [](Query, const Explod& explod) { return explod.body.friction.z; }),
    ofExplod({Id::ExplodVar, "scale x"}, [](Query, const Explod& explod) { return explod.appearance.scale.x; }),
    ofExplod({Id::ExplodVar, "scale y"}, [](Query, const Explod& explod) { return explod.appearance.scale.y; }),
    ofExplod({Id::ExplodVar, "angle x"}, [](Query, const Explod& explod) { return explod.appearance.angles.x; }),
    ofExplod({Id::ExplodVar, "angle y"}, [](Query, const Explod& explod) { return explod.appearance.angles.y; }),
    ofProjectile({Id::ProjVar, "projid"}, [](Query, const Projectile& shot) { return shot.id; }),
    ofProjectile({Id::ProjVar, "time"}, [](Query, const Projectile& shot) { return shot.times.age; }),
    ofProjectile({Id::ProjVar, "teamside"},
                 [](Query, const Projectile& shot) { return shot.hitDef.conditions.team + 1; }),
    ofProjectile({Id::ProjVar, "attr"},
                 [](Query q, const Projectile& shot) { return shot.hitDef.attributes.meets({q.wanted()}); }),
    ofProjectile({Id::ProjVar, "hitflag"},
                 [](Query q, const Projectile& shot) { return (shot.hitDef.conditions.hitFlags & q.wanted()) != 0; }),
    ofProjectile({Id::ProjVar, "guardflag"},
                 [](Query q, const Projectile& shot) { return (shot.hitDef.guardFlags & q.wanted()) != 0; }),
    ofProjectile({Id::ProjVar, "anim"}, [](Query, const Projectile& shot) { return shot.anim.flying.number; }),
    ofProjectile({Id::ProjVar, "animelem"},
                 [](Query, const Projectile& shot) { return shot.anim.playhead.elementNumber(); }),
    ofProjectile({Id::ProjVar, "projhitanim"}, [](Query, const Projectile& shot) { return shot.anim.onHit.number; }),
    ofProjectile({Id::ProjVar, "projremanim"}, [](Query, const Projectile& shot) { return shot.anim.onRemove.number; }),
    ofProjectile({Id::ProjVar, "projcancelanim"},
                 [](Query, const Projectile& shot) { return shot.anim.onCancel.number; }),
    ofProjectile({Id::ProjVar, "projremove"}, [](Query, const Projectile& shot) { return shot.removesOnHit; }),
    ofProjectile({Id::ProjVar, "projremovetime"}, [](Query, const Projectile& shot) { return shot.times.removeTime; }),
    ofProjectile({Id::ProjVar, "projmisstime"}, [](Query, const Projectile& shot) { return shot.times.missTimeLeft; }),
    ofProjectile({Id::ProjVar, "pausemovetime"},
                 [](Query, const Projectile& shot) { return shot.times.pauseMoveTime; }),
    ofProjectile({Id::ProjVar, "supermovetime"},
                 [](Query, const Projectile& shot) { return shot.times.superMoveTime; }),
    ofProjectile({Id::ProjVar, "projhits"}, [](Query, const Projectile& shot) { return shot.hitsLeft; }),
    ofProjectile({Id::ProjVar, "projhitsmax"}, [](Query, const Projectile& shot) { return shot.hitsMax; }),
    ofProjectile({Id::ProjVar, "projpriority"}, [](Query, const Projectile& shot) { return shot.priority; }),
    ofProjectile({Id::ProjVar, "projsprpriority"},
                 [](Query, const Projectile& shot) { return shot.appearance.sprPriority; }),
    ofProjectile({Id::ProjVar, "projlayerno"}, [](Query, const Projectile& shot) { return shot.appearance.layer; }),
    ofProjectile({Id::ProjVar, "projedgebound"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.bounds.edge); }),
    ofProjectile({Id::ProjVar, "projstagebound"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.bounds.stage); }),
    ofProjectile({Id::ProjVar, "lowbound"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.bounds.highestY); }),
    ofProjectile({Id::ProjVar, "highbound"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.bounds.lowestY); }),
    ofProjectile({Id::ProjVar, "facing"}, [](Query, const Projectile& shot) { return shot.body.facing; }),
    ofProjectile({Id::ProjVar, "angle"}, [](Query, const Projectile& shot) { return shot.appearance.angles.z; }),
    ofProjectile({Id::ProjVar, "pos x"},
                 [](Query q, const Projectile& shot) {
                     return q.onScreen(shot.screenPosition().x - q.state().camera.position.x);
                 }),
    ofProjectile({Id::ProjVar, "pos y"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.position.y); }),
    ofProjectile({Id::ProjVar, "pos z"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.position.z); }),
    ofProjectile({Id::ProjVar, "vel x"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.velocity.x); }),
    ofProjectile({Id::ProjVar, "vel y"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.velocity.y); }),
    ofProjectile({Id::ProjVar, "vel z"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.velocity.z); }),
    ofProjectile({Id::ProjVar, "accel x"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.acceleration.x); }),
    ofProjectile({Id::ProjVar, "accel y"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.acceleration.y); }),
    ofProjectile({Id::ProjVar, "accel z"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.acceleration.z); }),
    ofProjectile({Id::ProjVar, "remvelocity x"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.removeVelocity.x); }),
    ofProjectile({Id::ProjVar, "remvelocity y"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.removeVelocity.y); }),
    ofProjectile({Id::ProjVar, "remvelocity z"},
                 [](Query q, const Projectile& shot) { return lengthOf(q, shot, shot.body.removeVelocity.z); }),
    ofProjectile({Id::ProjVar, "velmul x"}, [](Query, const Projectile& shot) { return shot.body.velocityFactor.x; }),
    ofProjectile({Id::ProjVar, "velmul y"}, [](Query, const Projectile& shot) { return shot.body.velocityFactor.y; }),
    ofProjectile({Id::ProjVar, "velmul z"}, [](Query, const Projectile& shot) { return shot.body.velocityFactor.z; }),
    ofProjectile({Id::ProjVar, "scale x"}, [](Query, const Projectile& shot) { return shot.appearance.scale.x; }),
    ofProjectile({Id::ProjVar, "scale y"}, [](Query, const Projectile& shot) { return shot.appearance.scale.y; }),
    ofProjectile({Id::ProjVar, "angle x"}, [](Query, const Projectile& shot) { return shot.appearance.angles.x; }),
    ofProjectile({Id::ProjVar, "angle y"}, [](Query, const Projectile& shot) { return shot.appearance.angles.y; }),
};

} // namespace

std::span<const Row> effectRows() { return effectTable; }

} // namespace kiln::mtl::engine::triggers
