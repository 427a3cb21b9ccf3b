#include "lang/mtl/engine/mechanics/pushing.h"

#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/relations.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// A stretch of one axis, in the screen's units.
struct Interval {
    float low;
    float high;

    float length() const { return high - low; }
};

/// Returns how far two intervals overlap. The result is negative if they are apart.
float overlapOf(Interval a, Interval b) {
    const float overlap = std::min(a.high, b.high) - std::max(a.low, b.low);
    if (overlap != 0 || (a.length() != 0 && b.length() != 0)) return overlap;
    // A point inside an interval has as far to go as to the nearer end.
    return (a.length() * 0.5F + b.length() * 0.5F) - std::abs((a.high + a.low) * 0.5F - (b.high + b.low) * 0.5F);
}

/// The space that an entity takes up.
struct Volume {
    Interval x;
    Interval y;
    Interval z;
};

std::optional<Volume> volumeOf(const Entity& entity) {
    const std::optional<Box> box = sizeBoxOf(entity);
    if (!box) return std::nullopt;
    const Body& body = entity.body;
    const Vector at = entity.screenPosition();
    const Interval across = body.facing > 0 ? Interval{box->left, box->right} : Interval{-box->right, -box->left};
    return Volume{{across.low * body.scale + at.x, across.high * body.scale + at.x},
                  {(body.position.y + box->top) * body.scale, (body.position.y + box->bottom) * body.scale},
                  {at.z - body.depth.front * body.scale, at.z + body.depth.back * body.scale}};
}

bool pushes(const Entity& entity) { return entity.flags.playerPush && !entity.lifetime.isStandby; }

bool pushEachOther(const Entity& a, const Entity& b) {
    if (a.team == b.team) return a.flags.pushedTeam != AffectTeam::enemies || b.flags.pushedTeam != AffectTeam::enemies;
    return a.flags.pushedTeam != AffectTeam::friends && b.flags.pushedTeam != AffectTeam::friends;
}

/// Returns the direction from `entity` in which `other` goes when both stand in the same place.
float sideOnTie(const Entity& entity, const Entity& other) {
    const int32_t ownPriority = entity.flags.pushPriority;
    if (other.flags.pushPriority > ownPriority) return other.body.position.x >= 0 ? 1 : -1;
    if (other.flags.pushPriority < ownPriority) return entity.body.position.x >= 0 ? -1 : 1;
    const auto isAttacking = [](const Entity& each) { return each.state.moveType == MoveType::attacking; };
    bool goesInFront = other.screenPosition().y < entity.screenPosition().y;
    if (isAttacking(other) != isAttacking(entity)) goesInFront = isAttacking(other);
    if (other.isBeingHit() != entity.isBeingHit()) goesInFront = entity.isBeingHit();
    return goesInFront ? entity.body.facing : -other.body.facing;
}

/// Returns the shares of the overlap by which each of the two moves.
std::pair<float, float> sharesOf(const Entity& entity, const Entity& other) {
    const float ownFactor = entity.body.sizes["size.pushfactor"];
    const float otherFactor = other.body.sizes["size.pushfactor"];
    if (other.flags.pushPriority > entity.flags.pushPriority) return {ownFactor, 0};
    if (other.flags.pushPriority < entity.flags.pushPriority) return {0, otherFactor};
    const float ownWeight = entity.body.sizes["size.weight"];
    const float otherWeight = other.body.sizes["size.weight"];
    // The engine applies the first entity's factor twice.
    return {otherWeight / (ownWeight + otherWeight) * ownFactor * ownFactor,
            ownWeight / (ownWeight + otherWeight) * otherFactor};
}

/// On a stage with depth, two entities part along the axis on which they are further apart for their size.
std::pair<bool, bool> axesOfPush(Vector gap, const Volume& own, const Volume& other) {
    constexpr float similar = 0.75F;
    if (gap.z == 0) return {true, false};
    const float depths = std::abs(own.z.length()) + std::abs(other.z.length());
    const float across = std::abs(gap.x);
    const float deep = (depths != 0 ? (own.x.length() + other.x.length()) / depths : 1) * std::abs(gap.z);
    if (deep != 0 && across / deep > similar && across / deep < 1 / similar) return {true, true};
    return {across >= deep, across < deep};
}

void separate(const Match& match, Entity& entity, Entity& other, Axis axis, float overlap, bool otherGoesUp) {
    const auto [ownShare, otherShare] = sharesOf(entity, other);
    const float direction = otherGoesUp ? 1 : -1;
    entity.body.position[axis] -= direction * (overlap * ownShare / entity.body.scale);
    other.body.position[axis] += direction * (overlap * otherShare / other.body.scale);
    for (Entity* each : {&other, &entity}) {
        axis == xAxis ? keepOnScreen(match, *each) : keepInDepth(match, *each);
        placeAt(match, *each, axis, each->body.position[axis]);
    }
}

void push(const Match& match, Entity& entity, Entity& other) {
    const std::optional<Volume> own = volumeOf(entity);
    const std::optional<Volume> theirs = volumeOf(other);
    if (!own || !theirs || std::min(own->y.high, theirs->y.high) < std::max(own->y.low, theirs->y.low)) return;
    const bool hasDepth = match.state.stage.hasDepth();
    const float across = overlapOf(own->x, theirs->x);
    const float deep = hasDepth ? overlapOf(own->z, theirs->z) : 0;
    if (across < 0 || deep < 0 || (across == 0 && deep == 0)) return;
    if (!other.asserts("SizePushOnly") && !boxesTouch(match, entity, ClsnGroup::body, other, ClsnGroup::body)) return;

    const Vector gap = other.screenPosition() - entity.screenPosition();
    const auto [partsAcross, partsInDepth] = hasDepth ? axesOfPush(gap, *own, *theirs) : std::pair(true, false);
    if (partsAcross) {
        const float side = distanceAlong(match, xAxis, entity, other, entity);
        separate(match, entity, other, xAxis, across, (side != 0 ? side : sideOnTie(entity, other)) > 0);
    }
    if (partsInDepth) separate(match, entity, other, zAxis, deep, gap.z > 0);
}

} // namespace

void pushApart(const Match& match, Entity& entity) {
    if (!pushes(entity)) return;
    match.eachEntity([&](Entity& other) {
        if (&other != &entity && pushes(other) && pushEachOther(entity, other)) push(match, entity, other);
    });
}

} // namespace kiln::mtl::engine
