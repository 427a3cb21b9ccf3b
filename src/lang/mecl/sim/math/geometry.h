#pragma once

#include "lang/mecl/format/operations.h"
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

/// An instruction's arguments. One that is missing is 0.
struct Operands {
    std::span<Number> values;

    int32_t integer(size_t index) const { return index < values.size() ? values[index].asInt() : 0; }
    float operator[](size_t index) const { return index < values.size() ? values[index].asFloat() : 0; }
    std::span<const Number> from(size_t first) const { return values.subspan(std::min(first, values.size())); }
    Vector point(size_t index) const { return {(*this)[index], (*this)[index + 1]}; }
};

/// The games take -999999 to mean "as it is".
inline bool isKept(float given) { return given <= -999990; }
inline float unlessKept(float given, float current) { return isKept(given) ? current : given; }

/// How far a change with this mode has come, when the part `t` of its time has passed.
float eased(int mode, float t);

/// A number on its way to another.
struct Change {
    /// In this mode, `to` is added in each frame.
    static constexpr int byRate = 7;
    /// In this one, the way is a cubic curve.
    static constexpr int alongCurve = 8;

    int frames = 0;
    int mode = 0;
    float from = 0;
    float to = 0;
    /// The curve's slopes at its ends, for the whole of its time.
    float leaving = 0;
    float arriving = 0;
    int elapsed = 0;

    bool isOver() const { return elapsed >= frames; }
    /// The value after one more frame.
    float advance();
};

/// The point of a straight piece that is nearest to `point`.
Vector nearestOn(Vector from, Vector to, Vector point);

} // namespace kiln::mecl
