#pragma once

#include "lang/mtl/syntax/values.h"
#include "support/arithmetic.h"

#include <bit>
#include <utility>

/// The engine: characters as it loads them, and matches between them.
namespace kiln::mtl::engine {

inline constexpr size_t teamCount = 2;
inline constexpr size_t playerCount = 2;

/// In the units that stages and results are measured in.
inline constexpr float screenWidth = 320;
inline constexpr float screenHeight = 240;

struct Vector {
    float x = 0;
    float y = 0;

    Vector operator*(float factor) const { return {x * factor, y * factor}; }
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
