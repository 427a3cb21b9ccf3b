#pragma once

#include "lang/mtl/engine/setup/numbers.h"

namespace kiln::mtl::engine {

/// The parts of a stage's `.def` that affect play, in the screen's units. The defaults are one screen with a fixed
/// camera.
struct Stage {
    struct Start {
        Vector position;
        float facing;
    };

    Stage() = default;
    explicit Stage(Sections sections);

    std::array<Start, 2> starts{{{{-70, 0}, 1}, {{70, 0}, -1}}};
    float leftBound = -1000;
    float rightBound = 1000;
    /// A player may come this near to the screen's edges.
    float leftMargin = 15;
    float rightMargin = 15;
    /// This is the distance from the screen's top to the floor.
    float floorLevel = 200;
    bool turnsPlayers = true;
    /// The numbers of the texts `info.author`, `info.displayname` and `info.name`.
    std::array<uint32_t, 3> nameKeys{};

    Vector cameraStart;
    float cameraLeft = 0;
    float cameraRight = 0;
    float cameraHigh = 0;
    float cameraLow = 0;
    /// The camera moves when a player comes this near to an edge.
    float tension = 50;
    float floorTension = 0;
    float verticalFollow = 0.2F;
    /// This is the stage's `tensionvel`.
    float tensionVelocity = 1;
    /// It goes by `tensionhigh` and `tensionlow`, and not by `verticalfollow`.
    bool tensesVertically = false;
    float tensionAbove = 0;
    float tensionBelow = 0;
    float zoomStart = 1;
    float zoomIn = 1;
    float zoomOut = 1;

    bool zooms() const { return zoomIn != 1 || zoomOut != 1; }
    /// The furthest that the camera shows.
    float leftEnd() const { return cameraLeft - screenWidth / 2 / zoomOut; }
    float rightEnd() const { return cameraRight + screenWidth / 2 / zoomOut; }
};

} // namespace kiln::mtl::engine
