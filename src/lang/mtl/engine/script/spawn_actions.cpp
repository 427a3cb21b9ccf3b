#include "lang/mtl/engine/mechanics/effects.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

namespace kiln::mtl::engine {
namespace {

struct Placement {
    Vector position;
    /// Of the entity that it is placed by, if it is placed by one.
    float facing = 1;
};

/// The result is in units of `scale`.
Placement placementOf(Match& match, Entity& self, PosType posType, Vector offset, float scale) {
    const auto beside = [&](const Entity& other) {
        const Vector at = other.body.position * (other.body.scale / scale);
        return Placement{{at.x + offset.x * other.body.facing, at.y + offset.y}, other.body.facing};
    };
    const auto edge = [&](float direction) {
        return (match.state.screen.corner.x + (direction > 0 ? match.state.camera.width() : 0)) / scale;
    };
    switch (posType) {
    case PosType::self: return beside(self);
    case PosType::opponent: return match.opponentOf(self) ? beside(*match.opponentOf(self)) : Placement();
    case PosType::front: return {{edge(self.body.facing) + offset.x * self.body.facing, offset.y}, self.body.facing};
    case PosType::back: return {{edge(-self.body.facing) + offset.x * self.body.facing, offset.y}, self.body.facing};
    case PosType::left: return {{edge(-1) + offset.x, offset.y}};
    case PosType::right: return {{edge(1) + offset.x, offset.y}};
    case PosType::none: break;
    }
    return {offset};
}

/// Of what is made by the state that runs.
float scaleOfCode(const Match& match) { return match.characterOf(match.codeOwner).scale(); }

void readSizes(ControllerArgs& args, Sizes& sizes) {
    const auto readWhole = [&](ParameterId name, float& size, uint32_t position = 0) {
        if (const std::optional<Scalar> value = args.value(name, position)) size = static_cast<float>(value->integer());
    };
    args.read("size.xscale", sizes["size.xscale"]);
    args.read("size.yscale", sizes["size.yscale"]);
    readWhole("size.ground.back", sizes["size.ground.back"]);
    readWhole("size.ground.front", sizes["size.ground.front"]);
    readWhole("size.air.back", sizes["size.air.back"]);
    readWhole("size.air.front", sizes["size.air.front"]);
    readWhole("size.height", sizes["size.height"]);
    readWhole("size.height.crouch", sizes["size.height.crouch"]);
    readWhole("size.height.down", sizes["size.height.down"]);
    readWhole("size.proj.doscale", sizes["size.proj.doscale"]);
    readWhole("size.head.pos", sizes["size.head.pos.x"]);
    readWhole("size.head.pos", sizes["size.head.pos.y"], 1);
    readWhole("size.mid.pos", sizes["size.mid.pos.x"]);
    readWhole("size.mid.pos", sizes["size.mid.pos.y"], 1);
    readWhole("size.shadowoffset", sizes["size.shadowoffset"]);
}

void removeExplods(Match& match, const Entity& owner, int32_t id) {
    std::erase_if(match.playerOf(owner).explods, [&](const Explod& each) { return each.matches(owner, id); });
}

void destroy(Match& match, Entity& helper, bool takesChildren, bool takesExplods) {
    helper.lifetime.isDestroyed = true;
    if (takesExplods) removeExplods(match, helper, -1);
    for (Entity& child : match.playerOf(helper).entities)
        if (takesChildren && child.role.parentId == helper.id && !child.lifetime.isGone)
            destroy(match, child, true, takesExplods);
}

/// The tick in which a thing is made does not count against its time to move.
int32_t moveTimeOf(ControllerArgs& args, ParameterId name, int32_t otherwise) {
    const int32_t time = args.get(name, otherwise);
    return args.has(name) && time >= 0 && time < INT32_MAX ? time + 1 : time;
}

void readFlight(ControllerArgs& args, Projectile& shot) {
    args.read("velocity", shot.body.velocity);
    args.read("accel", shot.body.acceleration);
    args.read("velmul", shot.body.velocityFactor);
    args.read("remvelocity", shot.body.removeVelocity);
    args.read("projremove", shot.removesOnHit);
    args.read("projremovetime", shot.removeTime);
    args.read("projhits", shot.hitsLeft);
    args.read("projmisstime", shot.missTime);
    args.read("projpriority", shot.priority);
    args.read("projedgebound", shot.bounds.edge);
    args.read("projstagebound", shot.bounds.stage);
    args.read("projheightbound", shot.bounds.highestY, shot.bounds.lowestY);
    shot.pauseMoveTime = moveTimeOf(args, "pausemovetime", 0);
    shot.superMoveTime = moveTimeOf(args, "supermovetime", 0);
}

void readAnimations(const Entity& maker, ControllerArgs& args, Projectile& shot) {
    const auto read = [&](ParameterId name, int32_t otherwise) {
        return args.isCommon(name) ? -1 : args.get(name, otherwise);
    };
    shot.anim.onHit = read("projhitanim", -1);
    shot.anim.onRemove = read("projremanim", shot.anim.onHit);
    shot.anim.onCancel = read("projcancelanim", shot.anim.onRemove);
    shot.anim.number = read("projanim", 0);
    if (shot.anim.number < -1) shot.anim.number = 0;
    const Animation* animation = maker.character->animations.find(shot.anim.number);
    // A projectile without an animation looks like its maker.
    if (!animation) shot.anim.number = maker.anim.number;
    shot.anim.playhead = Playhead(animation ? animation : maker.anim.playhead.animation());
    shot.anim.playhead.settle();
}

void readLifeTime(ControllerArgs& args, Explod& explod) {
    args.read("removetime", explod.removeTime);
    args.read("removeongethit", explod.removesOnGetHit);
    if (args.has("supermove")) explod.superMoveTime = args.get("supermove", false) ? -1 : 0;
}

} // namespace

void runHelper(Match& match, Entity& self, ControllerArgs& args) {
    Entity* made = match.state.addEntity(*self.character, self.team, self.playerIndex);
    if (!made) return match.complain(Observer::Problem::tooManyHelpers);
    Entity& helper = *made;
    helper.role.serial = ++match.playerOf(self).helpersMade;
    helper.role.parentSlot = self.slot;
    helper.role.parentId = self.id;
    helper.lifetime.isNew = true;
    helper.body.sizes = self.body.sizes;
    helper.updateSizeBox();
    helper.role.isPlayerType = args.get("helpertype", false);
    readSizes(args, helper.body.sizes);
    const int32_t state = args.get("stateno", states::stand);
    std::array<int32_t, 4> wanted{};
    args.read("keyctrl", wanted[0], wanted[1], wanted[2], wanted[3]);
    helper.role.keyCtrl = contains(wanted, 1);
    helper.role.runsMinusTwo = contains(wanted, 2) && match.rules.hasIkemenStates;
    helper.role.runsMinusThree = contains(wanted, 3) && match.rules.hasIkemenStates;
    args.read("name", helper.role.nameKey);
    if (args.get("extendsmap", false)) helper.maps = self.maps;
    helper.role.helperId = std::max(args.get("id", 0), 0);
    helper.body.scale = scaleOfCode(match);
    const Placement placement =
        placementOf(match, self, args.get("postype", PosType::self), args.get("pos", Vector()), helper.body.scale);
    helper.body.position = placement.position;
    helper.body.facing = args.get("facing", 1) < 0 ? -placement.facing : placement.facing;
    args.read("pausemovetime", helper.timing.pauseMoveTime);
    args.read("supermovetime", helper.timing.superMoveTime);
    args.finish();
    if (helper.character->animations.contains(0)) match.playAnimation(helper, 0, helper.playerIndex);
    match.changeState(helper, state, helper.playerIndex, true);
    prepareTurn(match, helper);
}

void runDestroySelf(Match& match, Entity& self, ControllerArgs& args) {
    if (!self.isHelper()) return;
    const bool takesChildren = args.get("recursive", false);
    destroy(match, self, takesChildren, args.get("removeexplods", false));
    args.leavesState = &self == match.self;
}

void runProjectile(Match& match, Entity& self, ControllerArgs& args) {
    std::vector<Projectile>& shots = match.playerOf(self).projectiles;
    const auto free = findIf(shots, [](const Projectile& each) { return each.isGone; });
    if (free == shots.end() && shots.size() == maxProjectiles)
        return match.complain(Observer::Problem::tooManyProjectiles);
    Projectile& shot = free == shots.end() ? shots.emplace_back() : *free;
    shot = {};
    shot.serial = ++match.playerOf(self).projectilesMade;
    args.read("projid", shot.id);
    shot.isGone = shot.id < 0;
    readFlight(args, shot);
    readAnimations(self, args, shot);
    shot.hitDef = readHitDef(match, self, args, 1);
    shot.hitDef.chainId = noId;
    shot.hitDef.noChainIds = {noId, noId};
    shot.attackMultiplier = self.attack.multiplier;
    shot.body.scale = scaleOfCode(match);
    const Constants& artist = match.characterOf(self.anim.owner).constants;
    shot.body.boxScale = {artist["size.xscale"], artist["size.yscale"]};
    shot.body.position =
        placementOf(match, self, args.get("postype", PosType::self), args.get("offset", Vector()), shot.body.scale)
            .position;
    shot.body.facing = shot.body.makerFacing = self.body.facing;
    faceForward(shot);
}

void runExplod(Match& match, Entity& self, ControllerArgs& args) {
    std::vector<Explod>& explods = match.playerOf(self).explods;
    if (explods.size() == maxExplods) return match.complain(Observer::Problem::tooManyExplods);
    const Animation* animation =
        args.isCommon("anim") ? nullptr : self.character->animations.find(args.get("anim", -1));
    if (!animation) return;
    Explod explod{std::max(args.get("id", 0), 0), self.id, Playhead(animation)};
    readLifeTime(args, explod);
    explod.superMoveTime = moveTimeOf(args, "supermovetime", explod.superMoveTime);
    explod.pauseMoveTime = moveTimeOf(args, "pausemovetime", 0);
    args.read("ignorehitpause", explod.ignoresHitPause);
    explods.push_back(explod);
}

void runModifyExplod(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t id = args.get("id", -1);
    for (Explod& explod : match.playerOf(self).explods) {
        if (!explod.matches(self, id)) continue;
        readLifeTime(args, explod);
        args.read("supermovetime", explod.superMoveTime);
        args.read("pausemovetime", explod.pauseMoveTime);
    }
}

void runRemoveExplod(Match& match, Entity& self, ControllerArgs& args) {
    removeExplods(match, self, args.get("id", -1));
}

} // namespace kiln::mtl::engine
