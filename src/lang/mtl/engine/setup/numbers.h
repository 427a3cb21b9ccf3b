#pragma once

#include "lang/mtl/syntax/values.h"
#include "support/arithmetic.h"

#include <bit>
#include <utility>

/// The engine: characters as it loads them, and matches between them.
namespace kiln::mtl::engine {

inline constexpr size_t teamCount = 2;
/// Odd player numbers are on the first team, and even ones on the second.
inline constexpr size_t maxPlayers = 8;

/// Results are measured in units in which the screen is this wide. The engine's own screen is always this high.
inline constexpr float screenWidth = 320;
inline constexpr float screenHeight = 240;

enum Axis : uint8_t { xAxis, yAxis, zAxis };
inline constexpr Axis allAxes[] = {xAxis, yAxis, zAxis};

struct Vector {
    float x = 0;
    float y = 0;
    float z = 0;

    float& operator[](Axis axis) { return this->*memberOf(axis); }
    float operator[](Axis axis) const { return this->*memberOf(axis); }
    Vector operator*(float factor) const { return {x * factor, y * factor, z * factor}; }
    Vector operator/(float divisor) const { return {x / divisor, y / divisor, z / divisor}; }
    Vector operator+(Vector other) const { return {x + other.x, y + other.y, z + other.z}; }
    Vector operator-(Vector other) const { return {x - other.x, y - other.y, z - other.z}; }

private:
    static constexpr float Vector::*memberOf(Axis axis) {
        constexpr float Vector::*members[] = {&Vector::x, &Vector::y, &Vector::z};
        return members[axis];
    }
};

/// Two distances from an entity's axis. In height and in depth, the front is the top.
struct Extent {
    float front = 0;
    float back = 0;

    Extent operator*(float factor) const { return {front * factor, back * factor}; }
};

/// The value of an expression. An operation that fails gives `bottom`, which reads as zero.
class Scalar {
public:
    constexpr Scalar() = default;
    constexpr Scalar(int32_t value) : bits_(value) {}
    constexpr Scalar(bool value) : bits_(value ? 1 : 0) {}
    Scalar(float value) : kind_(Kind::real) { std::memcpy(&bits_, &value, sizeof value); }

    static constexpr Scalar bottom() {
        Scalar failed;
        failed.kind_ = Kind::bottom;
        return failed;
    }

    bool isBottom() const { return kind_ == Kind::bottom; }
    bool isReal() const { return kind_ == Kind::real; }
    bool isTrue() const { return isReal() ? real() != 0 : bits_ != 0; }
    int32_t integer() const { return isReal() ? truncateToInt32(real()) : bits_; }
    float real() const {
        auto value = static_cast<float>(bits_);
        if (isReal()) std::memcpy(&value, &bits_, sizeof value);
        return value;
    }
    /// Of one that is known to be an integer.
    int32_t code() const { return bits_; }
    std::string literal() const;

    bool operator==(const Scalar&) const = default;

private:
    enum class Kind : int32_t { integer, real, bottom };

    int32_t bits_ = 0;
    Kind kind_ = Kind::integer;
};

constexpr int32_t wrappingSum(int32_t a, int32_t b) { return applyInt32('+', a, b); }
/// Unlike `std::clamp`, it takes bounds that cross.
inline float between(float value, float least, float most) { return std::max(least, std::min(value, most)); }

/// Rounded to the nearest, and held within 32 bits.
int32_t nearestInteger(double value);

} // namespace kiln::mtl::engine
