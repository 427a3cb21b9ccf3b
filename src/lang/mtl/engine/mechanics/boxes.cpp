#include "lang/mtl/engine/mechanics/boxes.h"

#include "support/portable_math.h"
#include "support/short_list.h"

#include <cmath>
#include <numbers>

namespace kiln::mtl::engine {
namespace {

using Corners = std::array<Vector, 4>;

Corners cornersOf(const Boxes& group, const Box& box) {
    constexpr double halfTurn = 180;
    const double radians = -group.angle * group.facing * std::numbers::pi / halfTurn;
    const float cosine = narrowToFloat(portable::cos(radians));
    const float sine = narrowToFloat(portable::sin(radians));
    Corners corners{{{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}}};
    for (Vector& corner : corners) {
        const Vector arm = corner - group.origin;
        corner = group.origin + Vector{arm.x * cosine - arm.y * sine, arm.x * sine + arm.y * cosine};
    }
    return corners;
}

/// Two rectangles are apart exactly if an edge of one of them separates them.
bool hasSeparatingEdge(const Corners& own, const Corners& other) {
    for (size_t edge = 0; edge < 2; ++edge) {
        const Vector along = own[edge + 1] - own[edge];
        const auto shadowOf = [&](const Corners& corners) {
            const auto at = [&](size_t index) { return corners[index].x * along.y - corners[index].y * along.x; };
            return std::minmax({at(0), at(1), at(2), at(3)});
        };
        if (shadowOf(own).second < shadowOf(other).first || shadowOf(other).second < shadowOf(own).first) return true;
    }
    return false;
}

std::span<const Box> groupOf(const Element* element, ClsnGroup group) {
    if (element && group == ClsnGroup::attack) return element->attackBoxes;
    return element && group == ClsnGroup::body ? element->bodyBoxes : std::span<const Box>();
}

/// Index -1 stands for all boxes, and a box without a size removes them.
void applyOverride(const ClsnOverride& change, std::vector<Box>& boxes) {
    const Box& box = change.box;
    const bool removes = box.left == 0 && box.top == 0 && box.right == 0 && box.bottom == 0;
    if (change.index == -1) return boxes.assign(removes ? 0 : boxes.size(), box);
    if (change.index < 0) return;
    if (change.index >= std::ssize(boxes)) return removes ? void() : boxes.push_back(box);
    if (removes)
        boxes.erase(boxes.begin() + change.index);
    else
        boxes[static_cast<size_t>(change.index)] = box;
}

/// Returns whether the test holds for the entity, or for a helper whose boxes count as the entity's.
template <class Test> bool anyPartOf(const Match& match, const Entity& entity, ClsnGroup group, const Test& test) {
    if (test(entity)) return true;
    if (group == ClsnGroup::size || !match.playerOf(entity).hasClsnProxies) return false;
    ShortList<int32_t, 8> parts;
    parts.push_back(entity.id);
    // A helper is younger than its parent, so one pass finds all.
    for (const MatchState::Place place : match.state.order) {
        const Entity& helper = match.state.at(place);
        if (!helper.role.isClsnProxy || helper.lifetime.isDestroyed || !contains(parts, helper.role.parentId)) continue;
        if (test(helper)) return true;
        parts.push_back(helper.id);
    }
    return false;
}

bool hasRequiredBoxes(const Entity& victim, const HitDef& hit) {
    const ClsnGroup required = hit.conditions.requiredBoxes;
    return required == ClsnGroup::none || required == ClsnGroup::size || !EntityBoxes(victim, required).boxes.empty();
}

bool canCollide(const Entity& entity) { return entity.anim.playhead.animation() && !entity.lifetime.isStandby; }

} // namespace

Box Boxes::placed(const Box& box) const {
    const bool isMirrored = (facing < 0) != (scale.x < 0);
    const float across = std::abs(scale.x);
    return {(isMirrored ? -box.right : box.left) * across + origin.x, box.top * scale.y + origin.y,
            (isMirrored ? -box.left : box.right) * across + origin.x, box.bottom * scale.y + origin.y};
}

bool Boxes::touch(const Boxes& other) const {
    for (const Box& mine : boxes) {
        const Box a = placed(mine);
        for (const Box& theirs : other.boxes) {
            const Box b = other.placed(theirs);
            if (angle == 0 && other.angle == 0) {
                if (a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom) return true;
            } else if (const Corners first = cornersOf(*this, a), second = cornersOf(other, b);
                       !hasSeparatingEdge(first, second) && !hasSeparatingEdge(second, first)) {
                return true;
            }
        }
    }
    return false;
}

EntityBoxes::EntityBoxes(const Entity& entity, ClsnGroup group) {
    const Body& body = entity.body;
    const CurrentAnim& anim = entity.anim;
    origin = entity.screenPosition() + entity.drawOffset() * body.scale;
    facing = body.facing;
    if (group == ClsnGroup::size) {
        sizeBox_ = {std::min(-body.width.back, body.width.front), std::min(-body.height.front, body.height.back),
                    std::max(-body.width.back, body.width.front), std::max(-body.height.front, body.height.back)};
        boxes = {&sizeBox_, 1};
        scale = {body.scale, body.scale};
    } else {
        boxes = groupOf(entity.timing.phase < TurnPhase::finished ? anim.playhead.element() : anim.element, group);
        scale = anim.clsnScale;
        angle = anim.clsnAngle;
    }
    if (anim.clsnOverrides.empty()) return;
    overridden_.assign(boxes.begin(), boxes.end());
    for (const ClsnOverride& change : anim.clsnOverrides)
        if (change.group == group) applyOverride(change, overridden_);
    boxes = overridden_;
}

Boxes boxesOf(const Projectile& shot, ClsnGroup group, float depthScale) {
    const ProjectileBody& body = shot.body;
    return {groupOf(shot.anim.playhead.element(), group), shot.screenPosition(),
            body.clsnScale * body.scale * depthScale, body.facing, body.clsnAngle};
}

std::optional<Box> sizeBoxOf(const Entity& entity) {
    const EntityBoxes size(entity, ClsnGroup::size);
    return size.boxes.empty() ? std::nullopt : std::optional(size.boxes[0]);
}

bool boxesTouch(const Match& match, const Entity& first, ClsnGroup firstGroup, const Entity& second,
                ClsnGroup secondGroup) {
    if (!first.anim.playhead.animation() || !second.anim.playhead.animation() || first.role.isClsnProxy ||
        second.role.isClsnProxy)
        return false;
    return anyPartOf(match, first, firstGroup, [&](const Entity& one) {
        return canCollide(one) && anyPartOf(match, second, secondGroup, [&](const Entity& other) {
                   if (!canCollide(other) || !hasRequiredBoxes(other, one.attack.hitDef)) return false;
                   const bool asProjectiles = one.asserts("ProjTypeCollision") && other.asserts("ProjTypeCollision");
                   const EntityBoxes own(one, asProjectiles ? ClsnGroup::body : firstGroup);
                   return !own.boxes.empty() &&
                          own.touch(EntityBoxes(other, asProjectiles ? ClsnGroup::body : secondGroup));
               });
    });
}

bool boxesTouch(const Match& match, const Entity& entity, ClsnGroup entityGroup, const Projectile& shot,
                ClsnGroup shotGroup) {
    if (!entity.anim.element || entity.lifetime.isStandby || entity.role.isClsnProxy) return false;
    const float depthScale = depthScaleAt(match.state.stage, shot.screenPosition().z);
    return anyPartOf(match, entity, entityGroup, [&](const Entity& part) {
        const bool asProjectile = part.asserts("ProjTypeCollision");
        return !part.lifetime.isStandby && hasRequiredBoxes(part, shot.hitDef) &&
               boxesOf(shot, asProjectile ? ClsnGroup::body : shotGroup, depthScale)
                   .touch(EntityBoxes(part, asProjectile ? ClsnGroup::body : entityGroup));
    });
}

DepthRange bodyDepthOf(const Entity& entity) { return {entity.body.position.z, entity.body.depth, entity.body.scale}; }

DepthRange attackDepthOf(const Entity& entity) {
    return {entity.body.position.z, entity.attack.hitDef.conditions.depth, entity.body.scale};
}

DepthRange attackDepthOf(const Projectile& shot) {
    return {shot.body.position.z, shot.hitDef.conditions.depth, shot.body.scale};
}

bool depthsMeet(const Match& match, DepthRange first, DepthRange second) {
    return !match.state.stage.hasDepth() || (first.bottom >= second.top && first.top <= second.bottom);
}

float depthScaleAt(const StageVars& stage, float z) {
    const float top = stage["scaling.topz"];
    if (top == stage["scaling.botz"]) return 1;
    const float share = (z - top) / (stage["scaling.botz"] - top);
    return std::max(stage["scaling.topscale"] + share * (stage["scaling.botscale"] - stage["scaling.topscale"]), 0.0F);
}

} // namespace kiln::mtl::engine
