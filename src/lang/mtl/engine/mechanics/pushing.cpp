#include "lang/mtl/engine/mechanics/pushing.h"

#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/movement.h"

namespace kiln::mtl::engine {
namespace {

Box bodyOnScreen(const Entity& entity) {
    const Box& body = entity.body;
    const float x = entity.screenPosition().x;
    return {(entity.facing < 0 ? -body.right : body.left) * entity.scale + x,
            (entity.position.y + body.top) * entity.scale,
            (entity.facing < 0 ? -body.left : body.right) * entity.scale + x,
            (entity.position.y + body.bottom) * entity.scale};
}

/// Of two at the same x, one gives way backwards: the one being hit, else the one not attacking, else the lower.
bool givesWay(const Entity& entity, const Entity& other) {
    const auto firmness = [](const Entity& each) {
        return each.moveType == MoveType::hit ? 0 : each.moveType == MoveType::idle ? 1 : 2;
    };
    if (firmness(entity) != firmness(other)) return firmness(entity) < firmness(other);
    return other.screenPosition().y < entity.screenPosition().y;
}

void separate(Match& match, Entity& entity, Entity& other) {
    const Box own = bodyOnScreen(entity);
    const Box theirs = bodyOnScreen(other);
    if (theirs.bottom < own.top || theirs.top > own.bottom || own.left >= theirs.right || theirs.left >= own.right)
        return;
    if (!other.asserts(sizePushOnly) &&
        !boxesOf(match.setup, entity, &Element::bodyBoxes).touch(boxesOf(match.setup, other, &Element::bodyBoxes)))
        return;
    float side = match.distance(entity, other).x;
    if (side == 0) side = givesWay(entity, other) ? entity.facing : -other.facing;
    // Ikemen lets an overlap fade over several ticks.
    const float share = match.isMugen() ? 0.5F : 0.25F;
    const float step = (side > 0 ? own.right - theirs.left : -(theirs.right - own.left)) * share;
    entity.position.x -= step / entity.scale;
    other.position.x += step / other.scale;
    keepInBounds(match, entity);
    keepInBounds(match, other);
}

} // namespace

void pushApart(Match& match, Entity& entity) {
    if (!entity.conduct.playerPush) return;
    match.eachEntity([&](Entity& other) {
        if (other.conduct.playerPush && other.side != entity.side) separate(match, entity, other);
    });
}

} // namespace kiln::mtl::engine
