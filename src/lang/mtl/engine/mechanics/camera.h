#pragma once

#include "lang/mtl/engine/mechanics/match.h"

namespace kiln::mtl::engine {

/// Puts the camera where the stage starts it.
void resetCamera(const Match& match);
/// Works out the camera's limits from the stage's numbers, which ModifyStageVar may have changed.
void limitCamera(const Match& match);
/// Works out how far left and right the players may go, from the screen's place.
void limitPlayers(const Match& match);

} // namespace kiln::mtl::engine
