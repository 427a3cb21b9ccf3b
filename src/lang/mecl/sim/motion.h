#pragma once

#include "lang/mecl/sim/geometry.h"

#include <vector>

namespace kiln::mecl {

/// One of an enemy's two movements, whose positions add up.
class Motion {
public:
    Vector position;
    float angle = 0;
    float speed = 0;
    float radius = 0;

    /// For an instruction of the first movement. A mirrored enemy has left and right swapped. False if it is not known.
    bool perform(Meaning meaning, Operands given, bool mirrored);
    void glide(int frames, int mode, Vector to);
    void advance();

private:
    struct Change {
        float Motion::*value;
        float from, to;
        int frames, mode, elapsed;
    };
    struct Glide {
        /// A cubic curve.
        Vector from, leaving, arriving, to;
        int frames = 0, mode = 0, elapsed = 0;
    };

    void change(float Motion::*value, int frames, int mode, float to);
    void orbit(bool orbits);

    std::vector<Change> changes_;
    Glide glide_;
    /// On an orbit, `speed` is the angle's.
    bool orbits_ = false;
    Vector centre_;
    float growth_ = 0;
    float tilt_ = 0;
    float ratio_ = 1;
};

} // namespace kiln::mecl
