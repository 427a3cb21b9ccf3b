#include "lang/mecl/sim/math/geometry.h"

namespace kiln::mecl {

Vector nearestOn(Vector from, Vector to, Vector point) {
    const Vector way = to - from;
    const float size = way.dot(way);
    return from + way * (size > 0 ? std::clamp((point - from).dot(way) / size, 0.0F, 1.0F) : 0);
}

} // namespace kiln::mecl
