#pragma once

#include "lang/mecl/sim/math/interpolation.h"
#include "lang/mecl/sim/vm/arguments.h"

#include <vector>

namespace kiln::mecl {

/// An enemy has two motions, whose positions add up.
class Motion {
public:
    Vector position;
    float angle = 0;
    /// On an orbit, this is the angular speed.
    float speed = 0;
    float radius = 0;

    /// A mirrored enemy has left and right swapped. False for an instruction that needs more than this movement.
    bool perform(Meaning meaning, Arguments args, bool mirrored);
    /// Sets off, and slows to a stop.
    void drift(int frames, float heading, float firstSpeed);
    void advance();

private:
    struct Steering {
        float Motion::*value;
        Interpolation interpolation;
    };

    /// With no frames, this only ends the interpolation that is under way.
    void steer(float Motion::*value, int frames, int mode, float to);
    void steerAngle(int frames, int mode, float to, bool mirrored);
    void glide(int frames, int modeOfX, int modeOfY, Vector to);
    void startOrbit(bool isEllipse);
    void placeOnOrbit();

    std::vector<Steering> steerings_;
    Interpolation glideX_;
    Interpolation glideY_;
    bool orbits_ = false;
    Vector centre_;
    float growth_ = 0;
    float tilt_ = 0;
    float ratio_ = 1;
};

/// Returns a point relative to the centre. The circle is stretched by `ratio` along the angle `tilt`.
Vector pointOnEllipse(float angle, float radius, float tilt, float ratio);

} // namespace kiln::mecl
