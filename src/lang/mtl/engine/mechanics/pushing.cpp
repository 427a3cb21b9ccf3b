#include "lang/mtl/engine/mechanics/pushing.h"

#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/movement.h"

namespace kiln::mtl::engine {
namespace {

Box bodyOnScreen(const Entity& entity) {
    const Box& body = entity.body.sizeBox;
    const float x = entity.screenPosition().x;
    return {(entity.body.facing < 0 ? -body.right : body.left) * entity.body.scale + x,
            (entity.body.position.y + body.top) * entity.body.scale,
            (entity.body.facing < 0 ? -body.left : body.right) * entity.body.scale + x,
            (entity.body.position.y + body.bottom) * entity.body.scale};
}

/// Of two at the same x, one gives way backwards: the one being hit, else the one not attacking, else the lower.
bool givesWay(const Entity& entity, const Entity& other) {
    const auto firmness = [](const Entity& each) {
        if (each.state.moveType == MoveType::hit) return 0;
        return each.state.moveType == MoveType::idle ? 1 : 2;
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
    float gap = match.distance(entity, other).x;
    if (gap == 0) gap = givesWay(entity, other) ? entity.body.facing : -other.body.facing;

    const float step = (gap > 0 ? own.right - theirs.left : -(theirs.right - own.left)) * match.rules.pushShare;
    entity.body.position.x -= step / entity.body.scale;
    other.body.position.x += step / other.body.scale;
    keepInBounds(match, entity);
    keepInBounds(match, other);
}

} // namespace

void pushApart(Match& match, Entity& entity) {
    if (!entity.flags.playerPush) return;
    match.eachEntity([&](Entity& other) {
        if (other.flags.playerPush && other.isEnemyOf(entity)) separate(match, entity, other);
    });
}

} // namespace kiln::mtl::engine
