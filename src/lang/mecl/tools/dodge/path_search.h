#pragma once

#include "lang/mecl/tools/dodge/playthrough.h"

namespace kiln::mecl {

/// Returns the player's place in each frame of the longest safe path that it finds. Each `variant` tries other ways out
/// of a dead end. `onProgress` is told of frames that are safe for the first time.
std::vector<Vector> searchForPath(const Challenge& challenge, size_t variant,
                                  const std::function<void(int frames)>& onProgress);

} // namespace kiln::mecl
