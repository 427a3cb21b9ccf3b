#pragma once

#include "support/portable_math.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

/// The field's x runs from -192 to 192, and its y from 0 at the top to 448. Angles are clockwise from the right.
namespace kiln::mecl {

inline constexpr float fieldWidth = 384;
inline constexpr float fieldHeight = 448;
inline constexpr float halfTurn = std::numbers::pi_v<float>;

struct Vector {
    float x = 0;
    float y = 0;

    static Vector polar(float angle, float length) {
        return {portable::cos(angle) * length, portable::sin(angle) * length};
    }
    Vector operator+(Vector other) const { return {x + other.x, y + other.y}; }
    Vector operator-(Vector other) const { return {x - other.x, y - other.y}; }
    Vector operator*(float factor) const { return {x * factor, y * factor}; }
    float angle() const { return portable::atan2(y, x); }
    float length() const { return portable::hypot(x, y); }
    float dot(Vector other) const { return x * other.x + y * other.y; }
    /// The result is positive if `other` points clockwise of this.
    float cross(Vector other) const { return x * other.y - y * other.x; }
    /// The first includes the circle's edge, and the second does not.
    bool isWithin(float radius) const { return dot(*this) <= radius * radius; }
    bool isInside(float radius) const { return dot(*this) < radius * radius; }
    Vector turned(float by) const {
        const Vector unit = polar(by, 1);
        return {x * unit.x - y * unit.y, y * unit.x + x * unit.y};
    }
    /// Returns whether any of a sprite of this radius is on the field.
    bool showsOnField(float radius) const {
        return std::abs(x) - radius < fieldWidth / 2 && y + radius > 0 && y - radius < fieldHeight;
    }
    bool operator==(const Vector&) const = default;
    /// False for a position that is not a number.
    bool isOnField(float margin) const {
        return std::abs(x) <= fieldWidth / 2 + margin && y >= -margin && y <= fieldHeight + margin;
    }
};

inline float normalAngle(float angle) {
    return std::abs(angle) <= halfTurn ? angle : std::remainder(angle, 2 * halfTurn);
}

/// Takes a timer one frame nearer to 0.
inline void countDown(int& frames) { frames -= frames > 0 ? 1 : 0; }

/// The games take -999999 to mean "as it is".
inline bool isKept(float argument) {
    constexpr float highestMarker = -999990;
    return argument <= highestMarker;
}
inline float unlessKept(float argument, float current) { return isKept(argument) ? current : argument; }

} // namespace kiln::mecl
