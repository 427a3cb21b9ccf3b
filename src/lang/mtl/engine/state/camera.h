#pragma once

#include "lang/mtl/engine/setup/numbers.h"
#include "lang/mtl/spec/keywords.h"

namespace kiln::mtl::engine {

/// The outermost of the players whom the camera follows, and how fast they go.
struct FollowedPlayers {
    std::optional<float> left;
    std::optional<float> right;
    std::optional<float> highest;
    std::optional<float> lowest;
    float leftSpeed = 0;
    float rightSpeed = 0;
};

/// These follow from the stage and from the shape of the screen. They are in the screen's units.
struct CameraLimits {
    bool zooms = false;
    float zoomIn = 1;
    float zoomOut = 1;
    /// The screen never shows more than this.
    float left = 0;
    float right = 0;
    float high = 0;
    float low = 0;
    /// Projectiles and the stage's edge triggers go by these.
    float stageLeft = 0;
    float stageRight = 0;
    /// A stage that is not of the screen's shape is moved up by this much.
    float aspectCorrection = 0;
};

struct Camera {
    CameraView view = CameraView::fighting;
    int32_t followedId = -1;
    Vector position = {};
    float zoom = 1;
    /// The camera follows this height, before the stage's bounds.
    float aim = 0;
    /// It jumps to the players in a round's first frame.
    bool snaps = true;
    /// After a ModifyStageVar, it takes the stage's origin for one more player during one frame.
    bool followsOrigin = false;
    float zoomInDelay = 0;
    /// It keeps to these places while it has nobody to follow.
    float lastLeft = 0;
    float lastRight = 0;
    float lastHighest = 0;
    float lastLowest = 0;
    CameraLimits limits = {};
    /// The floor is this far below the top of an unzoomed screen, before the corrections.
    float floorOffset = 0;
    float anchorCorrection = 0;

    float floorLevel() const { return floorOffset - limits.aspectCorrection - anchorCorrection; }
};

struct Screen {
    /// This is the top left corner.
    Vector corner;
    /// A player may go this far left and right.
    float leftLimit = 0;
    float rightLimit = 0;
};

} // namespace kiln::mtl::engine
