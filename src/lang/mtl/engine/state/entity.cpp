#include "lang/mtl/engine/state/entity.h"

namespace kiln::mtl::engine {

bool Entity::isInGuardState() const {
    const int32_t number = state.number;
    return number == states::guardStart || (number >= states::standGuard && number <= states::airGuard) ||
           number == states::guardEnd || (number >= states::standGuardHit && number <= states::airGuardKnockBack);
}

Vector Entity::drawOffset() const {
    return {body.sizes["size.draw.offset.x"] * body.facing + appearance.offset.x / body.scale,
            body.sizes["size.draw.offset.y"] + appearance.offset.y / body.scale};
}

std::optional<int32_t> Entity::jugglePointsOf(int32_t attacker) const {
    for (const Attacker& each : hurt.attackers)
        if (each.id == attacker) return each.jugglePoints;
    return std::nullopt;
}

void Entity::addTarget(int32_t other) {
    if (!hasTarget(other)) attack.targets.push_back(other);
}

void Entity::noteAttacker(int32_t attacker, int32_t jugglePoints) {
    forgetAttacker(attacker);
    hurt.attackers.push_back({attacker, jugglePoints});
}

void Entity::forgetAttacker(int32_t attacker) {
    std::erase_if(hurt.attackers, [&](const Attacker& each) { return each.id == attacker; });
}

void Entity::face(float direction) {
    if (direction == 0 || (direction < 0) == (body.facing < 0)) return;
    body.facing = -body.facing;
    body.velocity.x = -body.velocity.x;
}

float Entity::friction(StateType type) const {
    const bool isLow = type == StateType::crouching || type == StateType::lying;
    // The engine uses a hit's crouching friction only if the hit has a standing one too.
    if (isBeingHit() && getHit.standFriction) return isLow ? getHit.crouchFriction.value_or(0) : *getHit.standFriction;
    return isLow ? character->constants["movement.crouch.friction"] : character->constants["movement.stand.friction"];
}

Extent Entity::defaultWidth() const {
    const Box& box = body.sizes.boxes[static_cast<size_t>(state.type)];
    return Extent{box.right, -box.left} * ownUnit();
}

Extent Entity::defaultHeight() const {
    const Box& box = body.sizes.boxes[static_cast<size_t>(state.type)];
    return Extent{-box.top, box.bottom} * ownUnit();
}

Extent Entity::defaultDepth() const {
    return Extent{body.sizes["size.depth.top"], body.sizes["size.depth.bottom"]} * ownUnit();
}

void Entity::rescale(float newScale) {
    if (newScale == body.scale) return;
    const float ratio = std::exchange(body.scale, newScale) / newScale;
    for (Vector* vector : {&body.position, &body.velocity, &getHit.velocity, &getHit.acceleration})
        *vector = *vector * ratio;
    body.previousPosition = body.drawnPosition = body.position;
    for (Extent* extent : {&body.width, &body.height, &body.depth, &body.edgeWidth, &body.edgeDepth})
        *extent = *extent * ratio;
    getHit.fall.velocityY *= ratio;
    for (std::optional<float>* length :
         {&getHit.fall.velocityX, &getHit.fall.velocityZ, &body.bind.offset[xAxis], &body.bind.offset[yAxis]})
        if (*length) **length *= ratio;
}

} // namespace kiln::mtl::engine
