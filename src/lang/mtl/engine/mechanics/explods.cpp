#include "lang/mtl/engine/mechanics/explods.h"

#include "lang/mtl/engine/mechanics/phases.h"
#include "lang/mtl/engine/mechanics/relations.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

void placeBeside(const Match& match, Explod& explod, const Entity& entity) {
    ExplodBody& body = explod.body;
    explod.bindId = entity.id;
    body.facing = entity.body.facing;
    body.offset.x *= body.facing;
    const Vector place = (entity.body.position + entity.drawOffset()) * entity.body.scale / body.scale;
    if (body.space == Space::screen)
        body.origin = {place.x, match.state.camera.floorLevel() * body.scale + place.y};
    else
        body.placeAt(place);
}

void placeAtEdge(const Match& match, ExplodBody& body, PosType edge) {
    const float halfScreen = match.setup.width / body.scale / 2;
    body.posType = edge;
    if (body.space == Space::screen)
        body.origin.x = edge == PosType::right ? halfScreen : -halfScreen;
    else
        body.origin.x = match.state.screen.corner.x / body.scale;
}

bool canAct(const MatchState& state, const Explod& explod, const Entity* owner) {
    const int32_t moveTime = state.byPause(explod.pauseMoveTime, explod.superMoveTime);
    if (state.isPaused() && ((moveTime >= 0 && explod.age >= moveTime) || moveTime < -2)) return false;
    return explod.ignoresHitPause || !owner || !owner->timing.wasInHitPause;
}

bool hasExpired(const FrameClock& clock, const Explod& explod, const Entity* owner, bool acts) {
    const bool isInterrupted = (explod.removesOnGetHit && owner && owner->hurt.wasHit && !owner->isInGuardState()) ||
                               (explod.removesOnChangeState && explod.ownerHasChangedState);
    const bool isOutOfTime = explod.removeTime >= 0 ? explod.age >= explod.removeTime
                                                    : acts && explod.removeTime < -1 && explod.playhead.hasEnded();
    return !explod.playhead.animation() || (clock.isLastFrame() && isInterrupted) ||
           (clock.isFirstFrame() && isOutOfTime);
}

void locate(const Match& match, const Player& player, Explod& explod, bool acts) {
    ExplodBody& body = explod.body;
    constexpr float mugenWithSpaces = 1.1F;
    const bool canBind = body.space == Space::stage || body.posType <= PosType::opponent ||
                         player.character->mugenVersion < mugenWithSpaces;
    if (!acts || explod.bindTime == 0 || !canBind || body.space == Space::unset)
        body.position = body.nextPosition - (body.nextPosition - body.previousPosition) * (1 - match.tickProgress());
    else if (const Entity* leader = match.state.find(explod.bindId))
        body.position = leader->body.drawnPosition * leader->body.scale / body.scale +
                        leader->drawOffset() * leader->body.scale / body.scale;
    if (const Entity* model = match.state.find(explod.syncId)) body.facing = model->body.facing;

    Vector offset = body.offset;
    if (body.space == Space::stage && body.posType == PosType::right) offset.x += match.setup.width;
    if (body.space == Space::stage && (body.posType == PosType::left || body.posType == PosType::right))
        offset.x /= match.state.camera.zoom;
    body.drawnPosition = body.position + body.origin + offset + explod.interpolation.offset;
}

void move(ExplodBody& body) {
    constexpr float slowest = 0.1F;
    body.previousPosition = body.position;
    body.nextPosition = body.position + Vector{body.velocity.x * body.facing, body.velocity.y, body.velocity.z};
    for (const Axis axis : allAxes) {
        float& speed = body.velocity[axis];
        speed = speed * body.friction[axis] + body.acceleration[axis];
        if (std::abs(speed) < slowest && std::abs(body.friction[axis]) < 1) speed = 0;
    }
}

void interpolate(Explod& explod) {
    ExplodInterpolation& glide = explod.interpolation;
    const float left = static_cast<float>(glide.timeLeft) / static_cast<float>(glide.time);
    glide.offset = glide.lastOffset * (1 - left);
    if (glide.lastElement >= 0) {
        const auto [low, high] = std::minmax(glide.firstElement, glide.lastElement);
        const float share = glide.firstElement > glide.lastElement ? left : 1 - left;
        const float element = (1 - share) * (static_cast<float>(low) - 1) + share * static_cast<float>(high);
        explod.firstElement = std::clamp(truncateToInt32(std::ceil(element)), low, high);
    }
    if (glide.timeLeft > 0) --glide.timeLeft;
}

void advance(Explod& explod) {
    move(explod.body);
    const ExplodInterpolation& glide = explod.interpolation;
    if (explod.freezesAnim || (glide.isOn && glide.timeLeft > 0 && glide.lastElement >= 0))
        explod.playhead.jumpTo(explod.firstElement, explod.firstElementTime);
    else
        explod.playhead.advance();
    ++explod.age;
    if (explod.bindTime > 0) --explod.bindTime;
}

/// Returns false once the explod is gone.
bool update(const Match& match, const Player& player, Explod& explod) {
    const FrameClock& clock = match.state.clock;
    const bool needsOwner = explod.removesOnGetHit || !explod.ignoresHitPause;
    const Entity* owner = needsOwner ? match.state.find(explod.owner) : nullptr;
    const bool acts = canAct(match.state, explod, owner);
    if (hasExpired(clock, explod, owner, acts)) return false;
    locate(match, player, explod, acts);
    if (acts && clock.isFirstFrame()) explod.playhead.settle();
    explod.appearance.shown = explod.playhead.element();
    if (!clock.isLastFrame()) return true;
    if (acts)
        advance(explod);
    else
        explod.body.placeAt(explod.body.position);
    if (explod.interpolation.isOn && canAct(match.state, explod, owner)) interpolate(explod);
    return true;
}

} // namespace

Explod* newExplod(const Match& match, const Entity& owner) {
    if (match.playerOf(owner).explods.size() >= match.setup.options.maxExplods) {
        match.complain(Observer::Problem::tooManyExplods);
        return nullptr;
    }
    Explod& explod = match.playerOf(owner).explods.emplace_back();
    explod.owner = owner.id;
    explod.animOwner = static_cast<int32_t>(owner.playerIndex);
    explod.body.scale = owner.body.scale;
    explod.appearance.layer = owner.appearance.layer;
    return &explod;
}

void placeExplod(const Match& match, Explod& explod, Entity& from) {
    ExplodBody& body = explod.body;
    const PosType type = body.posType;
    if (body.space == Space::unset)
        body.space = type >= PosType::front && type <= PosType::right ? Space::screen : Space::stage;
    switch (type) {
    case PosType::self: return placeBeside(match, explod, from);
    case PosType::opponent:
        if (const Entity* opponent = opponentOf(match, from)) placeBeside(match, explod, *opponent);
        return;
    case PosType::front: return placeAtEdge(match, body, from.body.facing > 0 ? PosType::right : PosType::left);
    case PosType::back:
        body.facing = from.body.facing;
        body.offset.x *= body.facing;
        return placeAtEdge(match, body, from.body.facing > 0 ? PosType::left : PosType::right);
    case PosType::left:
    case PosType::right: return placeAtEdge(match, body, type);
    case PosType::none:
        if (body.space == Space::screen) body.origin.x = -match.setup.width / body.scale / 2;
    }
}

bool startAnimation(const Match& match, Explod& explod) {
    const bool hasOwner = match.state.rootAt(explod.animOwner) != nullptr;
    explod.playhead =
        Playhead(hasOwner ? match.findAnimation(explod.anim, static_cast<size_t>(explod.animOwner)) : nullptr);
    explod.playhead.jumpTo(explod.firstElement, explod.firstElementTime);
    return explod.playhead.animation() != nullptr;
}

void startExplod(const Match& match, const Entity& owner) {
    Player& player = match.playerOf(owner);
    Explod& explod = player.explods.back();
    // The engine starts the animation through the owner, which it cannot find once that has destroyed itself.
    if (owner.lifetime.isDestroyed || !startAnimation(match, explod)) return player.explods.pop_back();
    explod.playhead.settle();
    explod.serial = ++player.explodsMade;
}

void addEngineEffect(const Match& match, const Entity& owner, Entity& from, AnimId anim, Vector offset,
                     bool movesInPauses) {
    Explod* effect = newExplod(match, owner);
    if (!effect) return;
    effect->anim = anim;
    effect->body.offset = offset;
    // Sparks and flashes are in front, and dust is not.
    effect->appearance.layer = movesInPauses ? 1 : 0;
    effect->appearance.ownsPalette = true;
    effect->pauseMoveTime = effect->superMoveTime = movesInPauses ? -1 : 0;
    placeExplod(match, *effect, from);
    startExplod(match, owner);
}

void moveExplods(Match& match) {
    for (Player& player : match.state.players) {
        for (Explod& explod : player.explods)
            if (!update(match, player, explod)) explod.playhead = {};
        std::erase_if(player.explods, [](const Explod& explod) { return !explod.playhead.animation(); });
    }
}

} // namespace kiln::mtl::engine
