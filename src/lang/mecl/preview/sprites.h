#pragma once

#include "draw/shapes.h"
#include "lang/mecl/sim/rules/bullet_types.h"

#include <map>
#include <tuple>

namespace kiln::mecl {

/// kiln's own drawings of bullets. Each is made once for a colour, a size and one of 64 directions.
class Sprites {
public:
    /// It is square, with the bullet in its middle. The reference holds until the next call.
    const draw::Image& of(const BulletType& type, int colour, float angle, float scale);
    /// Returns the number of pixels in all the sprites made so far.
    size_t work() const { return work_; }

private:
    std::map<std::tuple<const BulletType*, uint32_t, int, int>, draw::Image> made_;
    size_t held_ = 0;
    size_t work_ = 0;
};

/// The ellipse is centred on the origin.
draw::Shape ellipseOf(double width, double height);

} // namespace kiln::mecl
