#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// A place and a zoom for the camera. The zoom does not include the stage's `topscale`.
struct CameraShot {
    Vector position;
    float zoom = 1;
};

/// Moves the camera one frame towards the players.
CameraShot frameFight(const Match& match, const FollowedPlayers& followed, CameraShot last);

} // namespace kiln::mtl::engine
