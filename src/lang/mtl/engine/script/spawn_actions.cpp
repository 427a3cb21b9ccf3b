#include "lang/mtl/engine/mechanics/effects.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/script/actions.h"
#include "lang/mtl/spec/keywords.h"
#include "support/searching.h"

namespace kiln::mtl::play {
namespace {

struct Placement {
    Vector position;
    /// Of the entity that it is placed by, if it is placed by one.
    float facing = 1;
};

/// In units of `scale`.
Placement placementOf(Play& play, Entity& self, Anchor anchor, Vector offset, float scale) {
    const auto beside = [&](const Entity& other) {
        const Vector at = other.position * (other.scale / scale);
        return Placement{{at.x + offset.x * other.facing, at.y + offset.y}, other.facing};
    };
    const auto edge = [&](float direction) {
        return (play.match.screen.x + (direction > 0 ? play.match.camera.width() : 0)) / scale;
    };
    switch (anchor) {
    case Anchor::self: return beside(self);
    case Anchor::opponent: return play.opponentOf(self) ? beside(*play.opponentOf(self)) : Placement();
    case Anchor::front: return {{edge(self.facing) + offset.x * self.facing, offset.y}, self.facing};
    case Anchor::back: return {{edge(-self.facing) + offset.x * self.facing, offset.y}, self.facing};
    case Anchor::left: return {{edge(-1) + offset.x, offset.y}};
    case Anchor::right: return {{edge(1) + offset.x, offset.y}};
    case Anchor::none: break;
    }
    return {offset};
}

/// Of what is made by the state that runs.
float scaleOfCode(const Play& play) { return play.characterOf(play.codeSide).scale(); }

void readSizes(Given& given, Sizes& sizes) {
    const auto readWhole = [&](ParameterName name, float& size, uint32_t position = 0) {
        if (const std::optional<Scalar> value = given.value(name, position))
            size = static_cast<float>(value->integer());
    };
    given.read("size.xscale", sizes["size.xscale"]);
    given.read("size.yscale", sizes["size.yscale"]);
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

void makeHelper(Play& play, Entity& self, Given& given) {
    Entity* made = play.match.addEntity(*self.character, self.side);
    if (!made) return play.host.complain(Host::Trouble::noHelper);
    Entity& helper = *made;
    helper.serial = ++play.sideOf(self).helpersMade;
    helper.parentSlot = self.slot;
    helper.parentId = self.id;
    helper.isNew = true;
    helper.sizes = self.sizes;
    helper.measure();
    helper.actsAsPlayer = given.get("helpertype", false);
    readSizes(given, helper.sizes);
    const int32_t state = given.get("stateno", states::stand);
    std::array<int32_t, 4> wanted{};
    given.read("keyctrl", wanted[0], wanted[1], wanted[2], wanted[3]);
    helper.takesKeys = contains(wanted, 1);
    helper.runsMinusTwo = contains(wanted, 2) && !play.isMugen();
    helper.runsMinusThree = contains(wanted, 3) && !play.isMugen();
    given.read("name", helper.nameKey);
    if (given.get("extendsmap", false)) helper.maps = self.maps;
    helper.helperId = std::max(given.get("id", 0), 0);
    helper.scale = scaleOfCode(play);
    const Placement placement =
        placementOf(play, self, given.get("postype", Anchor::self), given.get("pos", Vector()), helper.scale);
    helper.position = placement.position;
    helper.facing = given.get("facing", 1) < 0 ? -placement.facing : placement.facing;
    given.read("pausemovetime", helper.pauseMoveTime);
    given.read("supermovetime", helper.superMoveTime);
    given.finish();
    if (helper.character->animations.contains(0)) play.playAnimation(helper, 0, helper.side);
    play.changeState(helper, state, helper.side, true);
    prepareTurn(play, helper);
}

void removeExplods(Play& play, const Entity& owner, int32_t id) {
    std::erase_if(play.sideOf(owner).explods, [&](const Explod& each) { return each.matches(owner, id); });
}

void destroy(Play& play, Entity& helper, bool takesChildren, bool takesExplods) {
    helper.isDestroyed = true;
    if (takesExplods) removeExplods(play, helper, -1);
    for (Entity& child : play.sideOf(helper).entities)
        if (takesChildren && child.parentId == helper.id && !child.isGone) destroy(play, child, true, takesExplods);
}

Flow destroySelf(Play& play, Given& given) {
    if (!given.doer->isHelper()) return Flow::goOn;
    const bool takesChildren = given.get("recursive", false);
    destroy(play, *given.doer, takesChildren, given.get("removeexplods", false));
    return given.doer == play.self ? Flow::leaveState : Flow::goOn;
}

/// The tick in which a thing is made does not count against its time to move.
int32_t moveTimeOf(Given& given, ParameterName name, int32_t otherwise) {
    const int32_t time = given.get(name, otherwise);
    return given.has(name) && time >= 0 && time < INT32_MAX ? time + 1 : time;
}

void readFlight(Given& given, Projectile& shot) {
    given.read("velocity", shot.velocity);
    given.read("accel", shot.acceleration);
    given.read("velmul", shot.velocityFactor);
    given.read("remvelocity", shot.endVelocity);
    given.read("projremove", shot.endsOnHit);
    given.read("projremovetime", shot.lifeTime);
    given.read("projhits", shot.hitsLeft);
    given.read("projmisstime", shot.missTime);
    given.read("projpriority", shot.priority);
    given.read("projedgebound", shot.edgeBound);
    given.read("projstagebound", shot.stageBound);
    given.read("projheightbound", shot.highestY, shot.lowestY);
    shot.pauseMoveTime = moveTimeOf(given, "pausemovetime", 0);
    shot.superMoveTime = moveTimeOf(given, "supermovetime", 0);
}

void readAnimations(const Entity& maker, Given& given, Projectile& shot) {
    const auto read = [&](ParameterName name, int32_t otherwise) {
        return given.isCommon(name) ? -1 : given.get(name, otherwise);
    };
    shot.hitAnimation = read("projhitanim", -1);
    shot.endAnimation = read("projremanim", shot.hitAnimation);
    shot.cancelAnimation = read("projcancelanim", shot.endAnimation);
    shot.animationNumber = read("projanim", 0);
    if (shot.animationNumber < -1) shot.animationNumber = 0;
    const Animation* animation = maker.character->animations.find(shot.animationNumber);
    // One without an animation looks like its maker.
    if (!animation) shot.animationNumber = maker.animationNumber;
    shot.playhead = Playhead(animation ? animation : maker.playhead.animation());
    shot.playhead.settle();
}

void makeProjectile(Play& play, Entity& self, Given& given) {
    std::vector<Projectile>& shots = play.sideOf(self).projectiles;
    const auto free = findIf(shots, [](const Projectile& each) { return each.isGone; });
    if (free == shots.end() && shots.size() == mostProjectiles) return play.host.complain(Host::Trouble::noProjectile);
    Projectile& shot = free == shots.end() ? shots.emplace_back() : *free;
    shot = {};
    shot.serial = ++play.sideOf(self).projectilesMade;
    given.read("projid", shot.id);
    shot.isGone = shot.id < 0;
    readFlight(given, shot);
    readAnimations(self, given, shot);
    shot.hit = readHitDefinition(play, given, 1);
    shot.hit.chainId = noId;
    shot.hit.noChainIds = {noId, noId};
    shot.strength = self.strength;
    shot.scale = scaleOfCode(play);
    const Constants& artist = play.characterOf(self.animationSide).constants;
    shot.boxScale = {artist["size.xscale"], artist["size.yscale"]};
    shot.position =
        placementOf(play, self, given.get("postype", Anchor::self), given.get("offset", Vector()), shot.scale).position;
    shot.facing = shot.makerFacing = self.facing;
    faceForward(shot);
}

void readLifeTime(Given& given, Explod& explod) {
    given.read("removetime", explod.lifeTime);
    given.read("removeongethit", explod.endsOnHit);
    if (given.has("supermove")) explod.superMoveTime = given.get("supermove", false) ? -1 : 0;
}

void makeExplod(Play& play, Entity& self, Given& given) {
    std::vector<Explod>& explods = play.sideOf(self).explods;
    if (explods.size() == mostExplods) return play.host.complain(Host::Trouble::noExplod);
    const Animation* animation =
        given.isCommon("anim") ? nullptr : self.character->animations.find(given.get("anim", -1));
    if (!animation) return;
    Explod explod{std::max(given.get("id", 0), 0), self.id, Playhead(animation)};
    readLifeTime(given, explod);
    explod.superMoveTime = moveTimeOf(given, "supermovetime", explod.superMoveTime);
    explod.pauseMoveTime = moveTimeOf(given, "pausemovetime", 0);
    given.read("ignorehitpause", explod.ignoresHitPause);
    explods.push_back(explod);
}

void modifyExplods(Play& play, Entity& self, Given& given) {
    const int32_t id = given.get("id", -1);
    for (Explod& explod : play.sideOf(self).explods) {
        if (!explod.matches(self, id)) continue;
        readLifeTime(given, explod);
        given.read("supermovetime", explod.superMoveTime);
        given.read("pausemovetime", explod.pauseMoveTime);
    }
}

constexpr ActionRow spawnRows[] = {
    action("Helper", [](Play& play, Entity& self, Given& given) { makeHelper(play, self, given); }),
    {"DestroySelf", destroySelf},
    action("Projectile", [](Play& play, Entity& self, Given& given) { makeProjectile(play, self, given); }),
    action("Explod", [](Play& play, Entity& self, Given& given) { makeExplod(play, self, given); }),
    action("ModifyExplod", [](Play& play, Entity& self, Given& given) { modifyExplods(play, self, given); }),
    action("RemoveExplod",
           [](Play& play, Entity& self, Given& given) { removeExplods(play, self, given.get("id", -1)); }),
};

} // namespace

std::span<const ActionRow> spawnActions() { return spawnRows; }

} // namespace kiln::mtl::play
