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
    bool isWithin(float radius) const { return dot(*this) <= radius * radius; }
    Vector turned(float by) const { return polar(angle() + by, length()); }
    /// False for a position that is not a number.
    bool isOnField(float margin) const {
        return std::abs(x) <= fieldWidth / 2 + margin && y >= -margin && y <= fieldHeight + margin;
    }
};

inline float normalAngle(float angle) { return std::remainder(angle, 2 * halfTurn); }

/// The games take -999999 to mean "as it is".
inline bool isKept(float argument) {
    constexpr float highestMarker = -999990;
    return argument <= highestMarker;
}
inline float unlessKept(float argument, float current) { return isKept(argument) ? current : argument; }

/// The point of a straight piece that is nearest to `point`.
Vector nearestOn(Vector from, Vector to, Vector point);

} // namespace kiln::mecl
