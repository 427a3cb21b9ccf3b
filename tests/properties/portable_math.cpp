#include "support/portable_math.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>

namespace kiln {
namespace {

/// Long double's functions have 11 bits to spare, so the nearest number is within a little over half a unit of theirs.
template <class Real> void expectNearest(Real found, long double exact, const char* name, Real x, Real y = 0) {
    const auto nearest = static_cast<Real>(exact);
    if (std::isnan(nearest) && std::isnan(found)) return;
    if (found == nearest && std::signbit(found) == std::signbit(nearest)) return;
    const long double unit = std::abs(static_cast<long double>(found) - nearest);
    const long double allowed = std::isnormal(nearest) ? 0.505L : 1;
    EXPECT_TRUE(found != nearest && std::nextafter(nearest, found) == found &&
                std::abs(found - exact) <= allowed * unit)
        << name << "(" << x << ", " << y << ") is " << found << ", not " << exact;
}

template <class Real> void checkAll(Real x, Real y) {
    const long double wideX = x;
    const long double wideY = y;
    expectNearest(portable::exp(x), std::exp(wideX), "exp", x);
    expectNearest(portable::log(x), std::log(wideX), "log", x);
    expectNearest(portable::log2(x), std::log2(wideX), "log2", x);
    expectNearest(portable::log10(x), std::log10(wideX), "log10", x);
    expectNearest(portable::pow(x, y), std::pow(wideX, wideY), "pow", x, y);
    expectNearest(portable::asin(x), std::asin(wideX), "asin", x);
    expectNearest(portable::acos(x), std::acos(wideX), "acos", x);
    expectNearest(portable::atan(x), std::atan(wideX), "atan", x);
    expectNearest(portable::atan2(y, x), std::atan2(wideY, wideX), "atan2", y, x);
    if (std::isfinite(x) && std::abs(x) > 1e15) return;
    expectNearest(portable::sin(x), std::sin(wideX), "sin", x);
    expectNearest(portable::cos(x), std::cos(wideX), "cos", x);
    expectNearest(portable::tan(x), std::tan(wideX), "tan", x);
}

template <class Real> void checkType() {
    using Limits = std::numeric_limits<Real>;
    const Real edges[] = {
        0, 0.5, 1, 2, 3, 10, 1000, Limits::min(), Limits::max(), Limits::infinity(), Limits::quiet_NaN()};
    for (const Real x : edges)
        for (const Real y : edges)
            for (const int signs : {0, 1, 2, 3}) checkAll(signs % 2 == 0 ? x : -x, signs < 2 ? y : -y);
    std::mt19937 chance(1);
    std::uniform_real_distribution<Real> fraction(-1, 1);
    for (int round = 0; round < 20'000; ++round) {
        const Real y = fraction(chance) * 40;
        checkAll(std::ldexp(fraction(chance), round % 50 - 10), round % 3 == 0 ? std::round(y) : y);
    }
}

TEST(PortableMath, GivesTheNearestFloat) { checkType<float>(); }
TEST(PortableMath, GivesTheNearestDouble) { checkType<double>(); }

TEST(PortableMath, KeepsExactResultsExact) {
    EXPECT_EQ(portable::pow(10.0, 23.0), 1e23);
    EXPECT_EQ(portable::pow(49.0, 0.5), 7);
    EXPECT_EQ(portable::log10(1e15), 15);
    EXPECT_EQ(portable::log2(0x1p-40), -40);
}

} // namespace
} // namespace kiln
