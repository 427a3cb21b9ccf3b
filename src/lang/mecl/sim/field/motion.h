#pragma once

#include "lang/mecl/sim/math/interpolation.h"
#include "lang/mecl/sim/rules/rules.h"
#include "lang/mecl/sim/vm/arguments.h"

#include <vector>

namespace kiln::mecl {

/// The games round an enemy's position down to hundredths after each step.
Vector snapped(const Rules& rules, Vector position);

/// An enemy has two motions, whose positions add up.
class Motion {
public:
    Vector position;
    float angle = 0;
    /// On an orbit, this is the angular speed.
    float speed = 0;
    float radius = 0;

    /// A mirrored enemy has left and right swapped. Returns whether the enemy takes the new position at once, and not
    /// with its next step.
    bool perform(const Rules& rules, Meaning meaning, Arguments args, bool mirrored);
    /// Sets off, and slows to a stop. Without a `mode`, it slows as its speed last changed.
    void wander(int frames, std::optional<int> mode, float heading, float firstSpeed);
    /// Ends all movement, but keeps the angle.
    void stop();
    void advance(const Rules& rules);

private:
    enum class Path { straight, circle, ellipse };
    struct Steering {
        float Motion::*value;
        Interpolation interpolation;
    };

    /// With no frames, this only ends the interpolation that is under way.
    void steer(float Motion::*value, int frames, int mode, float to);
    void steerAngle(int frames, int mode, float to, bool mirrored);
    void glide(int frames, int modeOfX, int modeOfY, Vector to);
    bool performOrbit(const Rules& rules, Meaning meaning, Arguments args);
    void placeOnOrbit(const Rules& rules);

    std::vector<Steering> steerings_;
    int lastSpeedMode_ = 0;
    Interpolation glideX_;
    Interpolation glideY_;
    Path path_ = Path::straight;
    /// The games keep a straight path's step in the same place, so an orbit that sets no centre circles that.
    Vector centre_;
    float growth_ = 0;
    float tilt_ = 0;
    float ratio_ = 0;
};

/// Returns a point relative to the centre. The circle is stretched by `ratio` along the angle `tilt`.
Vector pointOnEllipse(float angle, float radius, float tilt, float ratio);

} // namespace kiln::mecl
