#include "support/portable_math.h"

#include "support/arithmetic.h"
#include "support/double_double.h"

#include <array>
#include <limits>
#include <type_traits>

// Each function reduces its argument to a small one, and sums a power series with twice the result's precision.
namespace kiln::portable {
namespace {

template <class Real> using Wide = std::conditional_t<std::is_same_v<Real, float>, double, DoubleDouble>;

constexpr DoubleDouble logOfTwo{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
constexpr DoubleDouble logOfTen{0x1.26bb1bbb55516p+1, -0x1.f48ad494ea3e9p-53};
constexpr DoubleDouble quarterTurn{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};
constexpr double restOfQuarterTurn = -0x1.f1976b7ed8fbcp-110;
constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();

template <class Real, class Number> Real rounded(Number value) {
    if constexpr (std::is_same_v<Real, float>)
        return narrowToFloat(static_cast<double>(value));
    else
        return static_cast<double>(value);
}

using Coefficients = std::array<DoubleDouble, 26>;

constexpr Coefficients inverseFactorials = [] {
    Coefficients table{1.0};
    for (size_t n = 1; n < table.size(); ++n) table[n] = table[n - 1] / static_cast<double>(n);
    return table;
}();

constexpr Coefficients inverseOdds = [] {
    Coefficients table{};
    for (size_t n = 0; n < table.size(); ++n) table[n] = DoubleDouble(1) / static_cast<double>(2 * n + 1);
    return table;
}();

/// The polynomial in `x` with every `step`th coefficient from `first` on. A double needs only the earlier ones.
template <class Number> Number series(Number x, const Coefficients& coefficients, size_t first = 0, size_t step = 1) {
    const size_t available = std::is_same_v<Number, double> ? 16 : coefficients.size();
    Number sum = 0;
    for (size_t term = (available - first + step - 1) / step; term-- > 0;)
        sum = sum * x + static_cast<Number>(coefficients[first + term * step]);
    return sum;
}

/// `x` must be positive and finite.
template <class Number> Number logarithm(double x) {
    int exponent = 0;
    double fraction = std::frexp(x, &exponent);
    if (fraction < 0.7) {
        fraction *= 2;
        --exponent;
    }
    const Number ratio = (Number(fraction) - 1) / (Number(fraction) + 1);
    return ratio * series(ratio * ratio, inverseOdds) * 2 + static_cast<Number>(logOfTwo) * exponent;
}

template <class Real> Real logarithmDividedBy(double x, DoubleDouble divisor) {
    if (x == 0) return rounded<Real>(-infinity);
    if (!(x > 0) || x == infinity) return rounded<Real>(x > 0 ? x : notANumber);
    return rounded<Real>(logarithm<Wide<Real>>(x) / static_cast<Wide<Real>>(divisor));
}

template <class Number> double exponential(Number x) {
    const auto rough = static_cast<double>(x);
    constexpr double beyondAnyDouble = 800;
    if (std::isnan(rough)) return notANumber;
    if (std::abs(rough) >= beyondAnyDouble) return rough > 0 ? infinity : 0;
    const double doublings = std::round(rough / logOfTwo.high);
    const Number rest = x - static_cast<Number>(logOfTwo) * doublings;
    return std::ldexp(static_cast<double>(series(rest, inverseFactorials)), static_cast<int>(doublings));
}

/// By multiplying, so that an exact result such as 10^23 is rounded as its literal is.
template <class Number> double wholePower(double base, int exponent) {
    int scale = 0;
    Number square = std::frexp(base, &scale);
    Number product = 1;
    for (int left = std::abs(exponent); left > 0; left /= 2, square = square * square)
        if (left % 2 != 0) product = product * square;
    return std::ldexp(static_cast<double>(exponent < 0 ? Number(1) / product : product), scale * exponent);
}

/// `base` must not be negative.
template <class Number> double power(double base, double exponent) {
    if (base == 1) return 1;
    if (base == 0 || base == infinity || std::abs(exponent) > 1e20) return (base > 1) == (exponent > 0) ? infinity : 0;
    if (std::abs(exponent) <= 256 && exponent == std::trunc(exponent))
        return wholePower<Number>(base, static_cast<int>(exponent));
    return exponential(logarithm<Number>(base) * exponent);
}

/// The sine of a finite angle that is first advanced by some quarter turns.
template <class Number> Number sine(double angle, int64_t advance) {
    if (std::abs(angle) > 1e15) angle = std::fmod(angle, 4 * quarterTurn.high);
    const double quarters = std::round(angle / quarterTurn.high);
    const auto rest =
        static_cast<Number>(angle - DoubleDouble::exactProduct(quarters, quarterTurn.high) -
                            DoubleDouble::exactProduct(quarters, quarterTurn.low) - quarters * restOfQuarterTurn);
    const int64_t quadrant = (static_cast<int64_t>(quarters) + advance) & 3;
    const Number value = quadrant % 2 == 0 ? rest * series(-(rest * rest), inverseFactorials, 1, 2)
                                           : series(-(rest * rest), inverseFactorials, 0, 2);
    return quadrant < 2 ? value : -value;
}

/// The angle of a point in the upper half plane, whose coordinates are at most about 1 and not both 0.
template <class Number> Number angleOf(Number y, Number x) {
    using std::sqrt;
    const bool isLeft = static_cast<double>(x) < 0;
    if (isLeft) x = -x;
    const bool isSteep = static_cast<double>(y) > static_cast<double>(x);
    Number tangent = isSteep ? x / y : y / x;
    for (int halving = 0; halving < 2; ++halving) tangent = tangent / (sqrt(tangent * tangent + 1) + 1);
    Number angle = tangent * series(-(tangent * tangent), inverseOdds) * 4;
    if (isSteep) angle = static_cast<Number>(quarterTurn) - angle;
    return isLeft ? static_cast<Number>(quarterTurn) * 2 - angle : angle;
}

/// The cosine of an angle with this sine.
template <class Number> Number otherLeg(double leg) {
    using std::sqrt;
    return sqrt((Number(1) - leg) * (Number(1) + leg));
}

/// Whether `sin`, `tan`, `asin` and `atan` give the argument itself.
bool isTiny(double x) { return std::abs(x) < 1e-20; }

} // namespace

template <class Real> Real exp(Real x) { return rounded<Real>(exponential(Wide<Real>(x))); }
template <class Real> Real log(Real x) { return logarithmDividedBy<Real>(x, 1); }
template <class Real> Real log2(Real x) { return logarithmDividedBy<Real>(x, logOfTwo); }
template <class Real> Real log10(Real x) { return logarithmDividedBy<Real>(x, logOfTen); }

template <class Real> Real pow(Real base, Real exponent) {
    if (exponent == 0 || base == 1) return 1;
    const bool isComplex = base < 0 && std::isfinite(base) && exponent != std::trunc(exponent);
    if (std::isnan(base) || std::isnan(exponent) || isComplex) return rounded<Real>(notANumber);
    const bool isNegative = std::signbit(base) && std::isfinite(exponent) && std::abs(std::fmod(exponent, 2)) == 1;
    return rounded<Real>(power<Wide<Real>>(std::abs(base), exponent) * (isNegative ? -1 : 1));
}

template <class Real> Real sin(Real angle) {
    if (!std::isfinite(angle)) return rounded<Real>(notANumber);
    return isTiny(angle) ? angle : rounded<Real>(sine<Wide<Real>>(angle, 0));
}

template <class Real> Real cos(Real angle) {
    return std::isfinite(angle) ? rounded<Real>(sine<Wide<Real>>(angle, 1)) : rounded<Real>(notANumber);
}

template <class Real> Real tan(Real angle) {
    if (!std::isfinite(angle)) return rounded<Real>(notANumber);
    return isTiny(angle) ? angle : rounded<Real>(sine<Wide<Real>>(angle, 0) / sine<Wide<Real>>(angle, 1));
}

template <class Real> Real asin(Real x) {
    if (!(std::abs(x) <= 1)) return rounded<Real>(notANumber);
    return isTiny(x) ? x : std::copysign(rounded<Real>(angleOf<Wide<Real>>(std::abs(x), otherLeg<Wide<Real>>(x))), x);
}

template <class Real> Real acos(Real x) {
    return std::abs(x) <= 1 ? rounded<Real>(angleOf<Wide<Real>>(otherLeg<Wide<Real>>(x), x))
                            : rounded<Real>(notANumber);
}

template <class Real> Real atan(Real x) { return portable::atan2(x, Real{1}); }

template <class Real> Real atan2(Real y, Real x) {
    if (std::isnan(x) || std::isnan(y)) return rounded<Real>(notANumber);
    if (x > 0 && isTiny(y / x)) return y / x;
    const double larger = std::fmax(std::abs(x), std::abs(y));
    const auto scaled = [&](double part) {
        if (std::isinf(larger)) return std::copysign(std::isinf(part) ? 1 : 0, part);
        return std::scalbn(part, -std::ilogb(larger));
    };
    const Wide<Real> angle =
        larger == 0 ? angleOf<Wide<Real>>(0, std::copysign(1, x)) : angleOf<Wide<Real>>(std::abs(scaled(y)), scaled(x));
    return std::copysign(rounded<Real>(angle), y);
}

template <class Real> Real hypot(Real x, Real y) { return rounded<Real>(std::sqrt(double{x} * x + double{y} * y)); }

template float exp(float);
template double exp(double);
template float log(float);
template double log(double);
template float log2(float);
template double log2(double);
template float log10(float);
template double log10(double);
template float pow(float, float);
template double pow(double, double);
template float sin(float);
template double sin(double);
template float cos(float);
template double cos(double);
template float tan(float);
template double tan(double);
template float asin(float);
template double asin(double);
template float acos(float);
template double acos(double);
template float atan(float);
template double atan(double);
template float atan2(float, float);
template double atan2(double, double);
template float hypot(float, float);
template double hypot(double, double);

} // namespace kiln::portable
