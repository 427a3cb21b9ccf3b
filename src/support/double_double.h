#pragma once

#include <cmath>

namespace kiln {

/// A number of about 106 bits, as the sum of two doubles. It needs only the operations that IEEE 754 defines exactly.
/// Products overflow above 1e300.
struct DoubleDouble {
    /// The nearest double.
    double high = 0;
    double low = 0;

    // NOLINTNEXTLINE(google-explicit-constructor): it mixes with doubles in formulas.
    constexpr DoubleDouble(double value = 0, double rest = 0) : high(value), low(rest) {}
    constexpr explicit operator double() const { return high; }

    static constexpr DoubleDouble exactSum(double a, double b) {
        const double sum = a + b;
        const double share = sum - a;
        return {sum, (a - (sum - share)) + (b - share)};
    }

    static constexpr DoubleDouble exactProduct(double a, double b) {
        const auto upperHalf = [](double value) {
            const double spread = value * 134217729.0;
            return spread - (spread - value);
        };
        const double a1 = upperHalf(a), a2 = a - a1, b1 = upperHalf(b), b2 = b - b1;
        return {a * b, ((a1 * b1 - a * b) + a1 * b2 + a2 * b1) + a2 * b2};
    }

    constexpr DoubleDouble operator-() const { return {-high, -low}; }

    friend constexpr DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
        const DoubleDouble highs = exactSum(a.high, b.high);
        const DoubleDouble lows = exactSum(a.low, b.low);
        const DoubleDouble most = exactSum(highs.high, highs.low + lows.high);
        return exactSum(most.high, most.low + lows.low);
    }

    friend constexpr DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

    friend constexpr DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
        const DoubleDouble product = exactProduct(a.high, b.high);
        return exactSum(product.high, product.low + (a.high * b.low + a.low * b.high));
    }

    friend constexpr DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
        const double estimate = a.high / b.high;
        return exactSum(estimate, (a - b * estimate).high / b.high);
    }

    friend DoubleDouble sqrt(DoubleDouble value) {
        const double estimate = std::sqrt(value.high);
        if (estimate == 0) return estimate;
        return exactSum(estimate, (value - exactProduct(estimate, estimate)).high / (2 * estimate));
    }
};

} // namespace kiln
