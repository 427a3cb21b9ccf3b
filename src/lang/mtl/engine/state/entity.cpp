#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

Variables::Variables() {
    for (const BankSpec& bank : banks)
        for (int slot = 0; slot < bank.size; ++slot) set(bank.bank(), slot, 0);
}

bool Entity::isInGuardState() const {
    return stateNumber == states::guardStart || stateNumber == states::guardEnd ||
           (stateNumber >= states::standGuard && stateNumber <= states::airGuard) ||
           (stateNumber >= states::standGuardHit && stateNumber <= states::airGuardKnockBack);
}

bool Entity::isHeld() const { return jugglePointsOf(bind.leader).has_value(); }

std::optional<int32_t> Entity::jugglePointsOf(int32_t attacker) const {
    for (const auto& [other, points] : attackers)
        if (other == attacker) return points;
    return std::nullopt;
}

void Entity::forgetAttacker(int32_t attacker) {
    std::erase_if(attackers, [&](const auto& each) { return each.first == attacker; });
}

void Entity::face(float direction) {
    if (direction == 0 || (direction < 0) == (facing < 0)) return;
    facing = -facing;
    velocity.x = -velocity.x;
}

void Entity::bindTo(Entity& leader, int32_t ticks) {
    bind.leader = leader.id;
    bind.time = ticks;
    if (bind.facing == 0 && bind.fixedDirection == 0) bind.fixedDirection = leader.facing;
    if (leader.bind.leader == id) leader.bind.release();
    if (ticks == 0) bind.release();
}

Extent Entity::defaultWidth() const {
    if (stance == StateType::airborne) return {sizes["size.air.front"] * ownUnit(), sizes["size.air.back"] * ownUnit()};
    return {sizes["size.ground.front"] * ownUnit(), sizes["size.ground.back"] * ownUnit()};
}

void Entity::measure() {
    const Extent usual = defaultWidth();
    const float front = conduct.frontWidth.value_or(usual.front);
    const float back = conduct.backWidth.value_or(usual.back);
    const float height = stance == StateType::crouching ? sizes["size.height.crouch"]
                         : stance == StateType::lying   ? sizes["size.height.down"]
                                                        : sizes["size.height"];
    const float top = -height * ownUnit() - conduct.moreAbove;
    body = {std::min(-back, front), std::min(top, conduct.moreBelow), std::max(-back, front),
            std::max(top, conduct.moreBelow)};
    edge = conduct.edge;
}

void Entity::rescale(float newScale) {
    if (newScale == scale) return;
    const float ratio = scale / newScale;
    scale = newScale;
    for (Vector* vector : {&position, &velocity, &injury.velocity}) *vector = *vector * ratio;
    for (float* length : {&injury.fall.velocityY, &injury.gravity, &edge.front, &edge.back, &conduct.edge.front,
                          &conduct.edge.back, &body.left, &body.top, &body.right, &body.bottom})
        *length *= ratio;
    for (std::optional<float>* length :
         {&injury.fall.velocityX, &bind.x, &bind.y, &conduct.frontWidth, &conduct.backWidth})
        if (*length) **length *= ratio;
}

} // namespace kiln::mtl::engine
