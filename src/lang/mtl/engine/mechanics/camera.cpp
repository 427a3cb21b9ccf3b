#include "lang/mtl/engine/mechanics/camera.h"

#include "lang/mtl/engine/mechanics/framing.h"
#include "lang/mtl/engine/mechanics/movement.h"
#include "lang/mtl/engine/mechanics/phases.h"
#include "support/portable_math.h"

#include <cmath>

namespace kiln::mtl::engine {
namespace {

/// A stage that is lower than the screen is centred, as far as it has drawn below. A higher one is cut.
float aspectCorrectionOf(const StageVars& stage) {
    const float height = stage.length("stageinfo.localcoord.y");
    if (height < screenHeight)
        return std::min(
            height - screenHeight + std::min((screenHeight - height) / 2, stage.length("camera.overdrawlow")), 0.0F);
    const float fullHeight = stage["stageinfo.localcoord.y"];
    const bool hasCutLow = stage["camera.cutlow"] > static_cast<float>(INT32_MIN);
    const float cutLow =
        hasCutLow ? stage["camera.cutlow"] : std::trunc(fullHeight - stage["stageinfo.zoffset"] - fullHeight * 0.05F);
    const float excess = std::ceil(height) - screenHeight;
    if (height == screenHeight || stage["camera.cuthigh"] + cutLow <= 0) return excess;
    const float above = std::ceil(stage.length("camera.cuthigh"));
    const float below = std::ceil(cutLow * stage.scale);
    const float share = above * excess / (above + below);
    return excess - share <= cutLow ? share : excess - below;
}

/// With `autozoom`, the camera zooms out only as far as the stage is drawn.
void limitAutoZoom(const Match& match, CameraLimits& limits, float span) {
    const StageVars& stage = match.state.stage;
    const float high = stage.length("camera.boundhigh");
    const float overhang = screenHeight + limits.aspectCorrection - stage.length("stageinfo.localcoord.y");
    const float headroom =
        (stage["camera.verticalfollow"] > 0 ? std::min(high + overhang, 0.0F) : 0) + std::max(high, 0.0F);
    const float fitsWidth = match.setup.width / (match.setup.width + span);
    const float fitsHeight = screenHeight / (screenHeight - std::min(headroom, 0.0F));
    limits.zoomOut = std::max(limits.zoomOut, std::min(limits.zoomIn, std::max(fitsWidth, fitsHeight)));
    const float lowering = (1 - limits.zoomOut) * 100 * (1 / limits.zoomOut) * 2.2F;
    limits.high = (stage["camera.boundhigh"] + std::trunc(lowering / stage.scale)) * stage.scale;
}

void placeScreen(const Match& match, Vector position) {
    Camera& camera = match.state.camera;
    camera.position = position;
    match.state.screen.corner = {position.x - match.setup.width / 2 / camera.zoom,
                                 position.y - camera.floorLevel() / camera.zoom};
}

CameraShot nextShot(const Match& match, const FollowedPlayers& followed, CameraShot last) {
    Camera& camera = match.state.camera;
    if (camera.view == CameraView::fighting) return frameFight(match, followed, last);
    const Entity* star = camera.view == CameraView::follow ? match.state.find(camera.followedId) : nullptr;
    if (!star) {
        camera.aim = last.position.y;
        return {last.position};
    }
    const float exponent = std::min(1 / portable::pow(camera.zoom, 4.0F), 1.0F);
    return {{star->body.position.x,
             star->body.position.y * portable::pow(match.state.stage["camera.verticalfollow"], exponent)}};
}

} // namespace

void limitCamera(const Match& match) {
    const StageVars& stage = match.state.stage;
    CameraLimits& limits = match.state.camera.limits;
    const float halfWidth = match.setup.width / 2;
    const bool isAutomatic = stage.isOn("camera.autozoom");
    const float zoomOut = limits.zoomOut = stage["camera.zoomout"];
    limits.zoomIn = std::max(stage["camera.zoomin"], zoomOut);
    limits.zooms = match.setup.options.allowsZoom && (stage["camera.zoomin"] != 1 || zoomOut != 1 || isAutomatic);
    limits.aspectCorrection = aspectCorrectionOf(stage);
    limits.high = stage.length("camera.boundhigh");
    limits.low = std::max(limits.high, stage.length("camera.boundlow"));

    const float zoomMargin = isAutomatic ? 0
                                         : (1 - zoomOut) * 100 * zoomOut * (1 / zoomOut) * (1 / zoomOut) * 1.6F *
                                               (match.setup.width / screenWidth);
    const float left = (stage["camera.boundleft"] - stage["camera.startx"]) * stage.scale - zoomMargin;
    const float right = (stage["camera.boundright"] - stage["camera.startx"]) * stage.scale + zoomMargin;
    limits.stageLeft = left - halfWidth / stage["scaling.topscale"];
    limits.stageRight = right + halfWidth / stage["scaling.topscale"];
    limits.left = stage.length("camera.boundleft") - (isAutomatic ? halfWidth : halfWidth / zoomOut);
    limits.right = stage.length("camera.boundright") + (isAutomatic ? halfWidth : halfWidth / zoomOut);
    if (isAutomatic) limitAutoZoom(match, limits, right - left);
}

void resetCamera(const Match& match) {
    const StageVars& stage = match.state.stage;
    Camera& camera = match.state.camera;
    camera = {.zoom = stage["camera.startzoom"],
              .aim = stage.length("camera.starty"),
              .zoomInDelay = stage["camera.zoomindelay"],
              .floorOffset = camera.floorOffset};
    limitCamera(match);
    placeScreen(match, {stage.length("camera.startx"), camera.aim});
}

void limitPlayers(const Match& match) {
    constexpr float roundingError = 0.0001F;
    const MatchState& state = match.state;
    Screen& screen = match.state.screen;
    screen.leftLimit = screen.corner.x + state.stage.length("bound.screenleft");
    screen.rightLimit =
        screen.corner.x + match.setup.width / state.camera.zoom - state.stage.length("bound.screenright");
    if (screen.leftLimit > screen.rightLimit)
        screen.leftLimit = screen.rightLimit = (screen.leftLimit + screen.rightLimit) / 2;
    const CameraLimits& limits = state.camera.limits;
    if (std::abs(limits.right - screen.rightLimit) < roundingError) screen.rightLimit = limits.right;
    if (std::abs(limits.left - screen.leftLimit) < roundingError) screen.leftLimit = limits.left;
}

void moveCamera(Match& match, const FollowedPlayers& followed) {
    const StageVars& stage = match.state.stage;
    Camera& camera = match.state.camera;
    CameraShot shot{camera.position, camera.zoom / stage["scaling.topscale"]};
    if (!match.state.asserts("CameraFreeze")) {
        shot = nextShot(match, followed, shot);
        camera.snaps = false;
    }
    // Without zoom, the camera moves in quarters of a pixel.
    if (!camera.limits.zooms) shot.position.x = narrowToFloat(std::ceil(double{shot.position.x} * 4 - 0.5) / 4);
    camera.zoom = stage["scaling.topscale"] * shot.zoom;
    camera.floorOffset = stage.length("stageinfo.zoffset");
    if (const float shift = camera.limits.aspectCorrection; match.setup.stage.anchorsZoomAtBottom)
        camera.anchorCorrection =
            camera.floorOffset - (screenHeight + shift - (screenHeight - camera.floorOffset + shift) * shot.zoom);
    placeScreen(match, shot.position);
    limitPlayers(match);
    match.eachEntity([&](Entity& entity) { keepOnScreen(match, entity); });
}

} // namespace kiln::mtl::engine
