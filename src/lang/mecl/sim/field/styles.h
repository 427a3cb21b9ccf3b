#pragma once

#include "lang/mecl/sim/field/bullets.h"
#include "lang/mecl/sim/math/random.h"

/// A pattern's style says how its bullets spread.
namespace kiln::mecl {

bool isAimedStyle(int style);

struct Course {
    float angle;
    float speed;
};

/// Returns how one bullet of a pattern sets off. `aim` is the angle to the player, or 0 if the style is not aimed.
Course courseOf(const Rules& rules, RandomGenerator& random, const BulletPattern& pattern, int way, int layer,
                float aim);

} // namespace kiln::mecl
