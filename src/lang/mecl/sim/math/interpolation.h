#pragma once

namespace kiln::mecl {

/// Returns how far an interpolation with this mode has come, from 0 to 1, when the fraction `t` of its time has passed.
float eased(int mode, float t);

/// A number on its way to another.
struct Interpolation {
    /// In this mode, `to` is added in each frame.
    static constexpr int constantVelocity = 7;
    /// In this mode, `arriving` is added in each frame, and `to` is added to that.
    static constexpr int constantAcceleration = 17;
    /// In this mode, the way is a cubic curve.
    static constexpr int hermite = 8;

    /// With a negative number, it never ends.
    int frames = 0;
    int mode = 0;
    float from = 0;
    float to = 0;
    /// The curve's slopes at its ends, for the whole of its time.
    float leaving = 0;
    float arriving = 0;
    int elapsed = 0;

    bool isOver() const { return elapsed == frames; }
    /// The value after one more frame.
    float advance();
};

} // namespace kiln::mecl
