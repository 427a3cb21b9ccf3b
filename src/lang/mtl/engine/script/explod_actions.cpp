#include "lang/mtl/engine/mechanics/explods.h"
#include "lang/mtl/engine/script/actions.h"

namespace kiln::mtl::engine {
namespace {

/// Draws how far `random` moves an explod. Each axis that is given takes one draw.
Vector scatterOf(const Match& match, ControllerArgs& args) {
    Vector scatter;
    for (const Axis axis : allAxes)
        if (const std::optional<Scalar> range = args.value("random", axis))
            scatter[axis] = match.state.random.around(range->real() / 2 * args.lengthScale);
    return scatter;
}

void readPlacement(ControllerArgs& args, ExplodBody& body, Vector scatter) {
    args.read("space", body.space);
    args.readLengths("pos", body.offset);
    body.offset = body.offset + scatter;
    if (!args.readLengths("vel", body.velocity)) args.readLengths("velocity", body.velocity);
    args.readLengths("accel", body.acceleration);
}

/// Reads what Explod and ModifyExplod set in the same way.
void readSettings(const Entity& self, ControllerArgs& args, Explod& explod) {
    const auto idOrOwn = [&](int32_t id) { return id == -1 ? self.id : id; };
    EffectAppearance& appearance = explod.appearance;
    args.read("scale", appearance.scale);
    if (args.has("syncid")) explod.syncId = args.get("syncparams", true) ? idOrOwn(args.get("syncid", -1)) : noId;
    const bool isPlacedOnScreen = explod.body.space == Space::screen && explod.body.posType <= PosType::opponent;
    if (args.has("bindid") && !isPlacedOnScreen) explod.bindId = idOrOwn(args.get("bindid", -1));
    args.read("bindtime", explod.bindTime);
    args.read("removetime", explod.removeTime);
    if (args.has("supermove")) explod.superMoveTime = args.get("supermove", false) ? -1 : 0;
    args.read("supermovetime", explod.superMoveTime);
    args.read("pausemovetime", explod.pauseMoveTime);
    args.read("sprpriority", appearance.sprPriority);
    if (args.get("ontop", false)) std::tie(appearance.layer, appearance.sprPriority) = std::pair(1, 0);
    appearance.layer = std::clamp(args.get("layerno", appearance.layer), -1, 1);
    args.read("under", appearance.isUnder);
    args.read("ownpal", appearance.ownsPalette);
    if (args.has("trans")) appearance.transparency = transparencyOf(args);
    args.read("removeongethit", explod.removesOnGetHit);
    args.read("removeonchangestate", explod.removesOnChangeState);
    args.read("animfreeze", explod.freezesAnim);
    args.read("angle", appearance.angles.z);
    args.read("yangle", appearance.angles.y);
    args.read("xangle", appearance.angles.x);
}

void readAnimation(const Entity& self, ControllerArgs& args, Explod& explod) {
    const int32_t owner = args.get("animplayerno", 0);
    explod.animOwner = owner > 0 ? owner - 1 : static_cast<int32_t>(self.playerIndex);
    args.read("anim", explod.anim);
}

void readInterpolation(ControllerArgs& args, Explod& explod) {
    ExplodInterpolation& glide = explod.interpolation;
    const int32_t time = args.get("interpolation.time", 0);
    glide.time = glide.timeLeft = time < 0 ? explod.removeTime : time;
    glide.isOn = glide.time > 0;
    if (args.read("interpolation.animelem", glide.lastElement)) glide.firstElement = explod.firstElement;
    args.read("interpolation.offset", glide.lastOffset);
}

/// Returns the explods that the controller's `id` and `index` choose.
std::vector<Explod*> explodsOf(const Match& match, const Entity& self, ControllerArgs& args) {
    const int32_t id = args.get("id", noId);
    int32_t index = args.get("index", -1);
    const bool takesAll = index < 0;
    std::vector<Explod*> found;
    for (Explod& explod : match.playerOf(self).explods)
        if (explod.matches(self, id) && (takesAll || index-- == 0)) found.push_back(&explod);
    return found;
}

/// In MUGEN, a new `postype` starts the explod's movement afresh.
void forgetPlacement(Explod& explod) {
    ExplodBody& body = explod.body;
    body.origin = body.offset = body.velocity = body.acceleration = {};
    body.placeAt({});
    body.space = Space::unset;
    explod.bindId = Explod::unbound;
    if (explod.bindTime == 0) explod.bindTime = 1;
}

void modifyAnimation(const Match& match, const Entity& self, ControllerArgs& args, Explod& explod, bool isForIkemen) {
    if (args.has("anim") && isForIkemen) {
        readAnimation(self, args, explod);
        explod.firstElement = 1;
        explod.firstElementTime = 0;
        startAnimation(match, explod);
    }
    if (args.read("animelem", explod.firstElement)) {
        explod.firstElementTime = 0;
        explod.interpolation.lastElement = -1;
    }
    if (args.read("animelemtime", explod.firstElementTime) || args.has("animelem"))
        explod.playhead.jumpTo(explod.firstElement, explod.firstElementTime);
    ExplodInterpolation& glide = explod.interpolation;
    if (const bool isOn = args.get("interpolation", glide.isOn); isOn != glide.isOn && isForIkemen && glide.time > 0)
        std::tie(glide.isOn, glide.timeLeft) = std::pair(isOn, glide.time);
}

/// In a character for Ikemen, new times count from now.
void countTimesFromNow(ControllerArgs& args, Explod& explod) {
    const auto count = [&](ParameterId name, int32_t& time) {
        if (args.has(name) && time > 0) time = wrappingSum(time, explod.age);
    };
    count("bindtime", explod.bindTime);
    count("removetime", explod.removeTime);
    count("supermovetime", explod.superMoveTime);
    count("pausemovetime", explod.pauseMoveTime);
}

Vector withoutDrawOffset(const Entity& self, Vector offset) {
    return offset - Vector{self.body.sizes["size.draw.offset.x"], self.body.sizes["size.draw.offset.y"]};
}

} // namespace

void runExplod(Match& match, Entity& self, ControllerArgs& args) {
    constexpr float mugenWithSpaces = 1.1F;
    Explod* made = newExplod(match, self);
    if (!made) return args.skipRest();
    Explod& explod = *made;
    ExplodBody& body = explod.body;
    explod.id = std::max(args.get("id", 0), 0);
    body.posType = args.get("postype", match.authorOf(*match.self).mugenVersion == mugenWithSpaces ? PosType::none
                                                                                                   : PosType::self);
    body.relativeFacing = args.get("facing", 1) < 0 ? -1 : 1;
    explod.appearance.isUpsideDown = args.get("vfacing", 1) < 0;
    readPlacement(args, body, scatterOf(match, args));
    args.read("friction", body.friction);
    readSettings(self, args, explod);
    readAnimation(self, args, explod);
    args.read("animelem", explod.firstElement);
    args.read("animelemtime", explod.firstElementTime);
    readInterpolation(args, explod);
    args.read("ignorehitpause", explod.ignoresHitPause);
    args.finish();
    placeExplod(match, explod, self);
    startExplod(match, self);
}

void runModifyExplod(Match& match, Entity& self, ControllerArgs& args) {
    const std::vector<Explod*> explods = explodsOf(match, self, args);
    if (explods.empty()) return args.skipRest();
    const bool isForIkemen = match.isForIkemen(*match.self);
    // MUGEN changes an explod's place and speed only together with its `postype`.
    const bool moves = isForIkemen || args.has("postype");
    if (!moves)
        for (const ParameterId name :
             std::initializer_list<ParameterId>{"facing", "vfacing", "pos", "random", "vel", "velocity", "accel"})
            args.skip(name);
    if (!isForIkemen) args.skip("anim");
    const Vector scatter = moves ? scatterOf(match, args) : Vector();
    for (Explod* explod : explods) {
        ExplodBody& body = explod->body;
        if (args.read("postype", body.posType) && !isForIkemen) forgetPlacement(*explod);
        if (moves && (isForIkemen || body.facing * body.relativeFacing >= 0)) args.read("facing", body.relativeFacing);
        if (moves && args.has("vfacing")) explod->appearance.isUpsideDown = args.get("vfacing", 1) < 0;
        if (moves) readPlacement(args, body, scatter);
        if (args.has("friction")) body.friction = args.get("friction", Vector());
        readSettings(self, args, *explod);
        if (args.has("bindtime")) body.placeAt(body.position);
        if (match.isForIkemen(self)) countTimesFromNow(args, *explod);
        modifyAnimation(match, self, args, *explod, isForIkemen);
        args.read("ignorehitpause", explod->ignoresHitPause);
        if (args.has("postype")) placeExplod(match, *explod, self);
    }
}

void runRemoveExplod(Match& match, Entity& self, ControllerArgs& args) {
    for (Explod* explod : explodsOf(match, self, args)) explod->owner = noId;
    std::erase_if(match.playerOf(self).explods, [](const Explod& explod) { return explod.owner == noId; });
}

void runExplodBindTime(Match& match, Entity& self, ControllerArgs& args) {
    const int32_t time = args.get("time", args.get("value", 0));
    for (Explod* explod : explodsOf(match, self, args)) explod->bindTime = time;
}

void runGameMakeAnim(Match& match, Entity& self, ControllerArgs& args) {
    Explod* made = newExplod(match, self);
    if (!made) return args.skipRest();
    Vector offset;
    args.readLengths("pos", offset);
    made->id = 0;
    made->body.offset = withoutDrawOffset(self, offset + scatterOf(match, args));
    args.read("value", made->anim);
    made->appearance.ownsPalette = true;
    made->appearance.layer = args.get("under", false) ? 0 : 1;
    placeExplod(match, *made, self);
    startExplod(match, self);
}

/// The engine counts `spacing` from the last dust of any MakeDust, so `pos2` never gets any.
void runMakeDust(Match& match, Entity& self, ControllerArgs& args) {
    constexpr AnimId dust{120, fightFx};
    const int32_t spacing = std::max(args.get("spacing", 3), 1);
    const Vector offset = withoutDrawOffset(self, args.get("pos", Vector()));
    if (self.asserts("NoMakeDust") || self.body.ticksSinceDust < spacing) return;
    self.body.ticksSinceDust = 0;
    addEngineEffect(match, self, self, dust, offset, false);
}

} // namespace kiln::mtl::engine
