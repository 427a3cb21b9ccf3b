#include "lang/mtl/engine/mechanics/entities.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/projectiles.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

struct Placement {
    Vector position;
    float facing;
};

/// Works out a `postype` for a helper or a projectile. The result is in units of `scale`.
Placement placementOf(const Match& match, Entity& self, PosType posType, Vector offset, float scale) {
    const auto beside = [&](const Entity& other) {
        const Body& body = other.body;
        return Placement{body.position * (body.scale / scale) + Vector{offset.x * body.facing, offset.y, offset.z},
                         body.facing};
    };
    const auto edge = [&](bool isRight) {
        const float width = match.characterOf(self.state.owner).width / match.state.camera.zoom;
        return (match.state.screen.corner.x / self.body.scale + (isRight ? width : 0)) * (self.body.scale / scale);
    };
    const float facing = self.body.facing;
    switch (posType) {
    case PosType::self: return beside(self);
    case PosType::opponent: {
        const Entity* opponent = opponentOf(match, self);
        return opponent ? beside(*opponent) : Placement{{}, 1};
    }
    case PosType::front:
    case PosType::back:
        return {{edge((facing > 0) == (posType == PosType::front)) + offset.x * facing, offset.y, offset.z}, facing};
    case PosType::left:
    case PosType::right: return {{edge(posType == PosType::right) + offset.x, offset.y, offset.z}, 1};
    case PosType::none: break;
    }
    return {offset, 1};
}

void readSizes(ControllerArgs& args, Sizes& sizes) {
    args.read("size.xscale", sizes["size.xscale"]);
    args.read("size.yscale", sizes["size.yscale"]);
    auto& [stand, crouch, air, lying] = sizes.boxes;
    if (args.read("size.ground.back", sizes["size.ground.back"])) stand.left = -sizes["size.ground.back"];
    if (args.read("size.ground.front", sizes["size.ground.front"])) stand.right = sizes["size.ground.front"];
    if (args.read("size.air.back", sizes["size.air.back"])) air.left = -sizes["size.air.back"];
    if (args.read("size.air.front", sizes["size.air.front"])) air.right = sizes["size.air.front"];
    if (args.read("size.height", sizes["size.height"])) stand.top = -sizes["size.height"];
    args.read("size.proj.doscale", sizes["size.proj.doscale"]);
    args.read("size.head.pos", sizes["size.head.pos.x"], sizes["size.head.pos.y"]);
    args.read("size.mid.pos", sizes["size.mid.pos.x"], sizes["size.mid.pos.y"]);
    args.read("size.shadowoffset", sizes["size.shadowoffset"]);
    args.read("size.depth", sizes["size.depth.top"], sizes["size.depth.bottom"]);
    args.read("size.weight", sizes["size.weight"]);
    args.read("size.pushfactor", sizes["size.pushfactor"]);
}

void readRole(ControllerArgs& args, Role& role) {
    args.read("helpertype", role.type);
    args.read("clsnproxy", role.isClsnProxy);
    args.read("name", role.nameKey);
    args.read("ownpal", role.ownsPalette);
    args.eachValue("keyctrl", [&](Scalar state, const ArgumentCode&) {
        role.keyCtrl = role.keyCtrl || state.integer() == 1;
        role.runsMinusTwo = role.runsMinusTwo || state.integer() == 2;
        role.runsMinusThree = role.runsMinusThree || state.integer() == 3;
    });
    role.helperId = std::max(args.get("id", 0), 0);
    if (const int32_t sharing = args.get("inheritjuggle", 0); sharing == 1 || sharing == 2)
        role.juggleSharing = static_cast<Role::JuggleSharing>(sharing);
    args.read("immortal", role.isImmortal);
    args.read("kovelocity", role.hasKOVelocity);
    args.read("preserve", role.outlastsRound);
    args.read("ownclsnscale", role.ownsClsnScale);
    args.read("ownprojectile", role.ownsProjectiles);
}

/// A time of moving in a pause includes the tick that makes the projectile.
void readMoveTime(ControllerArgs& args, ParameterId name, int32_t& time) {
    if (args.read(name, time) && time >= 0 && time < INT32_MAX) ++time;
}

void readBound(ControllerArgs& args, ParameterId name, int32_t& bound, uint32_t position = 0) {
    if (const std::optional<Scalar> given = args.value(name, position))
        bound = truncateToInt32(static_cast<float>(given->integer()) * args.lengthScale);
}

/// Reads what Projectile and ModifyProjectile share, but for the HitDef.
void readProjectile(ControllerArgs& args, Projectile& shot) {
    shot.id = std::max(args.get("projid", shot.id), 0);
    args.read("projremove", shot.removesOnHit);
    args.read("projremovetime", shot.times.removeTime);
    args.read("projmisstime", shot.times.missTime);
    args.read("projhits", shot.hitsLeft);
    if (args.read("projpriority", shot.priority)) shot.priorityLeft = shot.priority;
    args.read("projhitanim", shot.anim.onHit);
    if (args.read("projremanim", shot.anim.onRemove))
        shot.anim.onRemove.number = std::max(shot.anim.onRemove.number, -2);
    if (args.read("projcancelanim", shot.anim.onCancel))
        shot.anim.onCancel.number = std::max(shot.anim.onCancel.number, -1);
    ProjectileBody& body = shot.body;
    args.readLengths("velocity", body.velocity);
    args.read("velmul", body.velocityFactor);
    args.readLengths("remvelocity", body.removeVelocity);
    args.readLengths("accel", body.acceleration);
    args.read("projscale", shot.appearance.scale);
    args.read("projangle", shot.appearance.angles.z);
    args.read("projxangle", shot.appearance.angles.x);
    args.read("projyangle", shot.appearance.angles.y);
    if (Vector scale{1, 1}; args.read("projclsnscale", scale)) body.clsnScale = scale;
    args.read("projclsnangle", body.clsnAngle);
    args.read("ownpal", shot.appearance.ownsPalette);
    args.read("projsprpriority", shot.appearance.sprPriority);
    shot.appearance.layer = std::clamp(args.get("projlayerno", shot.appearance.layer), -1, 1);
    readBound(args, "projstagebound", shot.bounds.stage);
    readBound(args, "projedgebound", shot.bounds.edge);
    readBound(args, "projheightbound", shot.bounds.highestY);
    readBound(args, "projheightbound", shot.bounds.lowestY, 1);
    readBound(args, "projdepthbound", shot.bounds.depth);
    args.read("projanim", shot.anim.flying);
    readMoveTime(args, "supermovetime", shot.times.superMoveTime);
    readMoveTime(args, "pausemovetime", shot.times.pauseMoveTime);
}

Projectile blankProjectile(const Match& match, const Entity& maker) {
    constexpr float usualMargin = 40;
    const float scale = maker.runsOwnCode() ? maker.character->scale : maker.body.scale;
    const Sizes& sizes = maker.body.sizes;
    Projectile shot;
    shot.owner = (maker.ownsProjectiles() ? maker : match.rootOf(maker)).id;
    shot.multipliers = maker.attack.multipliers;
    shot.body.scale = scale;
    shot.body.clsnScale = maker.anim.sizeScale;
    shot.body.facing = shot.body.makerFacing = maker.body.facing;
    shot.appearance.layer = maker.appearance.layer;
    const int32_t margin = truncateToInt32(usualMargin / scale);
    shot.bounds = {margin, margin, truncateToInt32(-screenHeight / scale), truncateToInt32(1 / scale)};
    shot.hitDef = blankHitDef(match, maker, scale);
    shot.hitDef.guardDistance = {
        {{sizes["size.proj.attack.dist.width.front"], sizes["size.proj.attack.dist.width.back"]},
         {sizes["size.proj.attack.dist.height.top"], sizes["size.proj.attack.dist.height.bottom"]},
         {sizes["size.proj.attack.dist.depth.top"], sizes["size.proj.attack.dist.depth.bottom"]}}};
    return shot;
}

void startAnimations(const Match& match, const Entity& maker, ControllerArgs& args, ProjectileAnims& anim) {
    if (anim.onHit.number == -1) anim.onHit.source = anim.flying.source;
    if (!args.has("projremanim")) anim.onRemove = anim.onHit;
    if (!args.has("projcancelanim")) anim.onCancel = anim.onRemove;
    for (AnimId* each : {&anim.flying, &anim.onHit, &anim.onRemove, &anim.onCancel})
        if (each->number < -2) each->number = 0;
    const Animation* animation = match.findAnimation(anim.flying, maker.playerIndex);
    anim.playhead = Playhead(animation ? animation : maker.anim.playhead.animation());
    if (animation || !anim.playhead.animation()) return;
    // A projectile without an animation looks like its maker.
    anim.flying.number = maker.anim.number;
    anim.playhead.jumpTo(1);
}

} // namespace

void runHelper(Match& match, Entity& self, ControllerArgs& args) {
    Entity* made = addHelper(match, self);
    if (!made) return args.skipRest();
    Entity& helper = *made;
    readSizes(args, helper.body.sizes);
    const int32_t state = args.get("stateno", 0);
    readRole(args, helper.role);
    Vector offset;
    args.readLengths("pos", offset);
    const float facing = args.get("facing", 1) < 0 ? -1 : 1;
    args.read("pausemovetime", helper.timing.pauseMoveTime);
    args.read("supermovetime", helper.timing.superMoveTime);
    args.read("standby", helper.lifetime.isStandby);
    if (args.get("extendsmap", false)) helper.maps = self.maps;
    args.eachValue("map.*", [&](Scalar value, const ArgumentCode& argument) {
        match.storeInMap(helper, argument.mapNumber, value.real());
    });
    const Placement placement = placementOf(match, self, args.get("postype", PosType::self), offset, helper.body.scale);
    args.finish();
    for (const Axis axis : allAxes) placeAt(match, helper, axis, placement.position[axis]);
    helper.body.facing = placement.facing * facing;
    if (helper.role.isClsnProxy) match.playerOf(self).hasClsnProxies = true;
    match.changeState(helper, state, self.playerIndex, true, AnimId{0});
    prepareTurn(match, helper);
}

void runProjectile(Match& match, Entity& self, ControllerArgs& args) {
    Player& player = match.playerOf(self);
    if (player.projectiles.size() >= match.setup.options.maxProjectiles) {
        match.complain(Observer::Problem::tooManyProjectiles);
        return args.skipRest();
    }
    // The controller's own triggers count it already.
    Projectile& shot = player.projectiles.emplace_back(blankProjectile(match, self));
    readProjectile(args, shot);
    readHitDef(match, self, args, shot.hitDef);
    shot.hitDef.source.entity = shot.owner;
    shot.hitDef.source.projectileId = shot.id;
    if (!match.isForIkemen(self)) {
        shot.hitDef.conditions.chainId = noId;
        shot.hitDef.conditions.noChainIds.fill(noId);
    }
    Vector offset;
    args.readLengths("offset", offset);
    shot.body.position = placementOf(match, self, args.get("postype", PosType::self), offset, shot.body.scale).position;
    faceFlight(shot.body);
    startAnimations(match, self, args, shot.anim);
    if (const Sizes& sizes = self.body.sizes; sizes["size.proj.doscale"] != 0)
        shot.appearance.scale = {shot.appearance.scale.x * sizes["size.xscale"],
                                 shot.appearance.scale.y * sizes["size.yscale"]};
    shot.hitsMax = shot.hitsLeft;
    shot.serial = ++player.projectilesMade;
}

void runModifyProjectile(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t id = args.get("id", noId);
    int32_t index = args.get("index", -1);
    const bool takesAll = index < 0;
    args.padsWithZeros = true;
    for (Projectile& shot : match.playerOf(self).projectiles) {
        if (self.isHelper() || shot.owner != self.id || !shot.isActive() || (id >= 0 && shot.id != id)) continue;
        if (!takesAll && index-- != 0) continue;
        const AnimId flying = shot.anim.flying;
        // Here `id` chooses the projectile, and is not the HitDef's.
        const int32_t hitId = shot.hitDef.id;
        readProjectile(args, shot);
        modifyHitDef(args, shot.hitDef);
        shot.hitDef.id = hitId;
        if (shot.anim.flying != flying)
            shot.anim.playhead = Playhead(match.findAnimation(shot.anim.flying, self.playerIndex));
    }
}

} // namespace kiln::mtl::engine
