#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {
namespace {

float heightOf(const Sizes& sizes, StateType type) {
    if (type == StateType::crouching) return sizes["size.height.crouch"];
    return type == StateType::lying ? sizes["size.height.down"] : sizes["size.height"];
}

} // namespace

bool Entity::isInGuardState() const {
    const int32_t number = state.number;
    return number == states::guardStart || number == states::guardEnd ||
           (number >= states::standGuard && number <= states::airGuard) ||
           (number >= states::standGuardHit && number <= states::airGuardKnockBack);
}

bool Entity::isHeld() const { return jugglePointsOf(body.bind.leader).has_value(); }

std::optional<int32_t> Entity::jugglePointsOf(int32_t attacker) const {
    for (const Attacker& each : hurt.attackers)
        if (each.id == attacker) return each.jugglePoints;
    return std::nullopt;
}

void Entity::forgetAttacker(int32_t attacker) {
    std::erase_if(hurt.attackers, [&](const Attacker& each) { return each.id == attacker; });
}

void Entity::face(float direction) {
    if (direction == 0 || (direction < 0) == (body.facing < 0)) return;
    body.facing = -body.facing;
    body.velocity.x = -body.velocity.x;
}

void Entity::bindTo(Entity& leader, int32_t ticks) {
    Bind& bind = body.bind;
    bind.leader = leader.id;
    bind.time = ticks;
    if (bind.facing == 0 && bind.fixedDirection == 0) bind.fixedDirection = leader.body.facing;
    if (leader.body.bind.leader == id) leader.body.bind.release();
    if (ticks == 0) bind.release();
}

Extent Entity::defaultWidth() const {
    const Sizes& sizes = body.sizes;
    if (state.type == StateType::airborne)
        return {sizes["size.air.front"] * ownUnit(), sizes["size.air.back"] * ownUnit()};
    return {sizes["size.ground.front"] * ownUnit(), sizes["size.ground.back"] * ownUnit()};
}

void Entity::updateSizeBox() {
    const Extent width = defaultWidth();
    const float front = flags.frontWidth.value_or(width.front);
    const float back = flags.backWidth.value_or(width.back);
    const float top = -heightOf(body.sizes, state.type) * ownUnit() - flags.moreAbove;
    body.sizeBox = {std::min(-back, front), std::min(top, flags.moreBelow), std::max(-back, front),
                    std::max(top, flags.moreBelow)};
    body.edge = flags.edge;
}

void Entity::rescale(float newScale) {
    if (newScale == body.scale) return;
    const float ratio = std::exchange(body.scale, newScale) / newScale;
    Box& box = body.sizeBox;
    for (Vector* vector : {&body.position, &body.velocity, &getHit.velocity}) *vector = *vector * ratio;
    for (float* length : {&getHit.fall.velocityY, &getHit.yAccel, &body.edge.front, &body.edge.back, &flags.edge.front,
                          &flags.edge.back, &box.left, &box.top, &box.right, &box.bottom})
        *length *= ratio;
    for (std::optional<float>* length :
         {&getHit.fall.velocityX, &body.bind.x, &body.bind.y, &flags.frontWidth, &flags.backWidth})
        if (*length) **length *= ratio;
}

} // namespace kiln::mtl::engine
