#include "lang/mtl/engine/mechanics/boxes.h"
#include "lang/mtl/engine/mechanics/relations.h"
#include "lang/mtl/engine/script/query.h"

#include <cmath>

namespace kiln::mtl::engine::triggers {
namespace {

/// The screen's size is in the units of the character whose state it is.
float screenWidthOf(Query q) { return q.match.characterOf(q.who.state.owner).width; }
float screenHeightOf(Query q) { return std::floor(screenWidthOf(q) / (q.match.setup.width / screenHeight) + 0.5F); }

float zoomOfGameSize(Query q) {
    const bool ignoresZoom = q.match.authorOf(q.who).mugenVersion == 1 && q.who.character->tuning.hasLegacyGameSize;
    return ignoresZoom ? 1 : q.state().camera.zoom;
}

float screenEdge(Query q, float direction) {
    const float left = q.state().screen.corner.x / q.who.body.scale;
    return q.length(direction > 0 ? left + screenWidthOf(q) / q.state().camera.zoom : left);
}

float bottomEdge(Query q) {
    return q.length(q.state().screen.corner.y / q.who.body.scale + screenHeightOf(q) / q.state().camera.zoom);
}

float cameraHeight(Query q) {
    const Camera& camera = q.state().camera;
    return q.onScreen(camera.position.y + camera.limits.aspectCorrection + camera.anchorCorrection);
}

/// Ikemen takes this much more off the distance of a character that is written for MUGEN.
float edgeAllowance(StateType type) {
    if (type == StateType::airborne) return 0.5F;
    return type == StateType::lying ? 1 : 0;
}

/// `direction` is 1 for the edge in front, and -1 for the one behind.
Scalar edgeDistance(Query q, float direction, bool fromBody) {
    const Body& body = q.who.body;
    const Screen& screen = q.state().screen;
    const bool isRight = direction * body.facing > 0;
    const bool isToLimit = q.match.rules.measuresEdgesToPlayerLimit;
    const float left = isToLimit ? screen.leftLimit : screen.corner.x;
    const float right = isToLimit ? screen.rightLimit : screen.corner.x + q.match.setup.width / q.state().camera.zoom;
    float gap = isRight ? right / body.scale - body.position.x : body.position.x - left / body.scale;
    if (fromBody) gap -= direction > 0 ? body.edgeWidth.front : body.edgeWidth.back;
    if (!isToLimit) return q.length(gap);
    if (fromBody && !q.match.isForIkemen(q.who)) gap -= edgeAllowance(q.who.state.type) / body.scale;
    return truncateToInt32(q.length(gap));
}

int32_t stageEdgeDistance(Query q, float direction) {
    const StageVars& stage = q.state().stage;
    const CameraLimits& limits = q.state().camera.limits;
    const Body& body = q.who.body;
    const float left =
        std::max(limits.stageLeft + stage.length("bound.screenleft"), stage.length("playerinfo.leftbound"));
    const float right =
        std::min(limits.stageRight - stage.length("bound.screenright"), stage.length("playerinfo.rightbound"));
    return truncateToInt32(q.length(direction * body.facing > 0 ? right / body.scale - body.position.x
                                                                : body.position.x - left / body.scale));
}

float topBoundDistance(Query q) {
    return q.who.body.position.z - q.state().stage.length("playerinfo.topbound") / q.who.body.scale;
}
float bottomBoundDistance(Query q) {
    return q.state().stage.length("playerinfo.botbound") / q.who.body.scale - q.who.body.position.z;
}

Scalar distanceTo(Query q, const Entity* other, Axis axis) {
    return other ? distanceAhead(q.match, axis, q.who, *other, *q.match.self) : Scalar::bottom();
}

const Entity* rootOfHelper(Query q) { return q.who.isHelper() ? &q.match.rootOf(q.who) : nullptr; }

/// Returns the gap from the first range to the second, which is 0 if they overlap.
float gapBetween(DepthRange own, DepthRange other) {
    if (own.bottom < other.top) return other.top - own.bottom;
    return own.top > other.bottom ? other.bottom - own.top : 0;
}

Scalar bodyDistance(Query q, Axis axis) {
    const Entity* other = opponentOf(q.match, q.who);
    if (!other || (axis == yAxis && !q.match.isForIkemen(*q.match.self))) return distanceTo(q, other, axis);
    if (axis == zAxis) return q.onScreen(gapBetween(bodyDepthOf(q.who), bodyDepthOf(*other)));
    const std::optional<Box> ownBox = sizeBoxOf(q.who);
    const std::optional<Box> otherBox = sizeBoxOf(*other);
    if (!ownBox || !otherBox) return Scalar::bottom();
    const Body& own = q.who.body;
    const Body& theirs = other->body;
    if (axis == yAxis)
        return q.onScreen(gapBetween({own.position.y, {-ownBox->top, ownBox->bottom}, own.scale},
                                     {theirs.position.y, {-otherBox->top, otherBox->bottom}, theirs.scale}));
    const float gap = distanceAlong(q.match, xAxis, q.who, *other, *q.match.self);
    const bool showsFront = (gap * own.facing >= 0) == (own.facing != theirs.facing);
    const float theirWidth =
        (showsFront ? otherBox->right : otherBox->left) * theirs.facing * (theirs.scale / q.match.self->body.scale);
    const float ahead = own.facing * (gap - q.length(ownBox->right * own.facing) + theirWidth);
    return !q.match.rules.truncatesOldDistances || q.match.authorOf(q.who).isModern ? ahead : std::trunc(ahead);
}

Scalar clsnEdge(Query q, int32_t group, int32_t index, float Box::*edge) {
    const EntityBoxes boxes(q.who, static_cast<ClsnGroup>(group));
    return index >= 0 && index < std::ssize(boxes.boxes) ? q.length(boxes.boxes[static_cast<size_t>(index)].*edge)
                                                         : Scalar::bottom();
}

bool overlaps(Query q, int32_t ownGroup, int32_t id, int32_t otherGroup) {
    const Entity* other = q.state().find(id);
    return other &&
           boxesTouch(q.match, q.who, static_cast<ClsnGroup>(ownGroup), *other, static_cast<ClsnGroup>(otherGroup));
}

/// Const240p and its like convert a length from a screen of this width.
template <int width> constexpr Row converting(Subject subject) {
    const auto evaluator = [](const Node& node, Match& match, Entity& who) {
        const Scalar length = evaluate(*node.left, match);
        return length.isBottom() && match.rules.isStrict()
                   ? length
                   : Scalar(screenWidthOf({node, match, who}) / width * length.real());
    };
    return {subject, evaluator, 1, 0};
}

constexpr Row positionTable[] = {
    // These ask where the entity is.
    row(Id::Facing, [](Query q) { return numberOf(q.who.body.facing); }),
    row({Id::Pos, "x"},
        [](Query q) { return q.length(q.who.body.position.x) - q.onScreen(q.state().camera.position.x); }),
    row({Id::Pos, "y"}, [](Query q) { return q.length(q.who.body.position.y - q.who.body.groundLevel); }),
    row({Id::Pos, "z"}, [](Query q) { return q.length(q.who.body.position.z); }),
    row({Id::Vel, "x"}, [](Query q) { return q.length(q.who.body.velocity.x); }),
    row({Id::Vel, "y"}, [](Query q) { return q.length(q.who.body.velocity.y); }),
    row({Id::Vel, "z"}, [](Query q) { return q.length(q.who.body.velocity.z); }),
    row({Id::ScreenPos, "x"}, [](Query q) { return q.onScreen(q.who.screenPosition().x - q.state().screen.corner.x); }),
    row({Id::ScreenPos, "y"}, [](Query q) { return q.onScreen(q.who.screenPosition().y - q.state().screen.corner.y); }),
    row({Id::Scale, "z"}, [](Query q) { return depthScaleAt(q.state().stage, q.who.screenPosition().z); }),
    row(Id::GroundLevel, [](Query q) { return q.length(q.who.body.groundLevel); }),
    row(Id::GroundAngle, [](Query) { return 0.0F; }),
    // These ask how far it is from an edge.
    row(Id::FrontEdgeDist, [](Query q) { return edgeDistance(q, 1, false); }),
    row(Id::BackEdgeDist, [](Query q) { return edgeDistance(q, -1, false); }),
    row(Id::FrontEdgeBodyDist, [](Query q) { return edgeDistance(q, 1, true); }),
    row(Id::BackEdgeBodyDist, [](Query q) { return edgeDistance(q, -1, true); }),
    row(Id::StageFrontEdgeDist, [](Query q) { return stageEdgeDistance(q, 1); }),
    row(Id::StageFrontEdge, [](Query q) { return stageEdgeDistance(q, 1); }),
    row(Id::StageBackEdgeDist, [](Query q) { return stageEdgeDistance(q, -1); }),
    row(Id::StageBackEdge, [](Query q) { return stageEdgeDistance(q, -1); }),
    row(Id::TopBoundDist, [](Query q) { return q.length(topBoundDistance(q)); }),
    row(Id::BotBoundDist, [](Query q) { return q.length(bottomBoundDistance(q)); }),
    row(Id::TopBoundBodyDist, [](Query q) { return q.length(topBoundDistance(q) - q.who.body.edgeDepth.front); }),
    row(Id::BotBoundBodyDist, [](Query q) { return q.length(bottomBoundDistance(q) - q.who.body.edgeDepth.back); }),
    // These ask how far it is from another entity.
    row({Id::ParentDist, "x"}, [](Query q) { return distanceTo(q, parentOf(q.match, q.who), xAxis); }),
    row({Id::ParentDist, "y"}, [](Query q) { return distanceTo(q, parentOf(q.match, q.who), yAxis); }),
    row({Id::ParentDist, "z"}, [](Query q) { return distanceTo(q, parentOf(q.match, q.who), zAxis); }),
    row({Id::RootDist, "x"}, [](Query q) { return distanceTo(q, rootOfHelper(q), xAxis); }),
    row({Id::RootDist, "y"}, [](Query q) { return distanceTo(q, rootOfHelper(q), yAxis); }),
    row({Id::RootDist, "z"}, [](Query q) { return distanceTo(q, rootOfHelper(q), zAxis); }),
    row({Id::P2Dist, "x"}, [](Query q) { return distanceTo(q, opponentOf(q.match, q.who), xAxis); }),
    row({Id::P2Dist, "y"}, [](Query q) { return distanceTo(q, opponentOf(q.match, q.who), yAxis); }),
    row({Id::P2Dist, "z"}, [](Query q) { return distanceTo(q, opponentOf(q.match, q.who), zAxis); }),
    row({Id::P2BodyDist, "x"}, [](Query q) { return bodyDistance(q, xAxis); }),
    row({Id::P2BodyDist, "y"}, [](Query q) { return bodyDistance(q, yAxis); }),
    row({Id::P2BodyDist, "z"}, [](Query q) { return bodyDistance(q, zAxis); }),
    // These ask about its boxes.
    row(Id::ClsnOverlap, [](Query q, int32_t own, int32_t id, int32_t other) { return overlaps(q, own, id, other); }),
    row({Id::ClsnVar, "back"},
        [](Query q, int32_t group, int32_t index) { return clsnEdge(q, group, index, &Box::left); }),
    row({Id::ClsnVar, "front"},
        [](Query q, int32_t group, int32_t index) { return clsnEdge(q, group, index, &Box::right); }),
    row({Id::ClsnVar, "top"},
        [](Query q, int32_t group, int32_t index) { return clsnEdge(q, group, index, &Box::top); }),
    row({Id::ClsnVar, "bottom"},
        [](Query q, int32_t group, int32_t index) { return clsnEdge(q, group, index, &Box::bottom); }),
    // These ask about the screen.
    row(Id::LeftEdge, [](Query q) { return screenEdge(q, -1); }),
    row(Id::RightEdge, [](Query q) { return screenEdge(q, 1); }),
    row(Id::FrontEdge, [](Query q) { return screenEdge(q, q.who.body.facing); }),
    row(Id::BackEdge, [](Query q) { return screenEdge(q, -q.who.body.facing); }),
    row(Id::TopEdge, [](Query q) { return q.onScreen(q.state().screen.corner.y); }),
    row(Id::BottomEdge, [](Query q) { return bottomEdge(q); }),
    row({Id::CameraPos, "x"}, [](Query q) { return q.onScreen(q.state().camera.position.x); }),
    row({Id::CameraPos, "y"}, [](Query q) { return cameraHeight(q); }),
    row(Id::CameraZoom, [](Query q) { return q.state().camera.zoom; }),
    row(Id::ScreenWidth, [](Query q) { return screenWidthOf(q); }),
    row(Id::ScreenHeight, [](Query q) { return screenHeightOf(q); }),
    row(Id::GameWidth, [](Query q) { return screenWidthOf(q) / zoomOfGameSize(q); }),
    row(Id::GameHeight, [](Query q) { return screenHeightOf(q) / zoomOfGameSize(q); }),
    converting<320>(Id::Const240p),
    converting<640>(Id::Const480p),
    converting<1280>(Id::Const720p),
    converting<1920>(Id::Const1080p),
};

} // namespace

std::span<const Row> positionRows() { return positionTable; }

} // namespace kiln::mtl::engine::triggers
