#include "lang/mecl/format/operations.h"

#include "support/arithmetic.h"
#include "support/names.h"
#include "support/portable_math.h"

#include <cmath>
#include <numbers>

namespace kiln::mecl {
namespace {

constexpr Operation rows[] = {
    {"*", op::multiply, "ii", 'i', productLevel},
    {"*", op::multiplyFloat, "ff", 'f', productLevel},
    {"/", op::divide, "ii", 'i', productLevel},
    {"/", op::divideFloat, "ff", 'f', productLevel},
    {"%", op::remainder, "ii", 'i', productLevel},
    {"%", op::floatRemainder, "ff", 'f', productLevel},
    {"+", op::add, "ii", 'i', sumLevel},
    {"+", op::addFloat, "ff", 'f', sumLevel},
    {"-", op::subtract, "ii", 'i', sumLevel},
    {"-", op::subtractFloat, "ff", 'f', sumLevel},
    {"-", op::negateInt, "i", 'i'},
    {"-", op::negateFloat, "f", 'f'},
    {"-.", op::negateFloatBits, "f", 'f'},
    {"<", op::less, "ii", 'i', orderLevel},
    {"<", op::lessFloat, "ff", 'i', orderLevel},
    {"<=", op::atMost, "ii", 'i', orderLevel},
    {"<=", op::atMostFloat, "ff", 'i', orderLevel},
    {">", op::greater, "ii", 'i', orderLevel},
    {">", op::greaterFloat, "ff", 'i', orderLevel},
    {">=", op::atLeast, "ii", 'i', orderLevel},
    {">=", op::atLeastFloat, "ff", 'i', orderLevel},
    {"==", op::equal, "ii", 'i', equalityLevel},
    {"==", op::equalFloat, "ff", 'i', equalityLevel},
    {"!=", op::notEqual, "ii", 'i', equalityLevel},
    {"!=", op::notEqualFloat, "ff", 'i', equalityLevel},
    {"&", op::bitAnd, "ii", 'i', bitAndLevel},
    {"^", op::bitXor, "ii", 'i', bitXorLevel},
    {"|", op::bitOr, "ii", 'i', bitOrLevel},
    {"and", op::logicalAnd, "ii", 'i', andLevel},
    {"or", op::logicalOr, "ii", 'i', orLevel},
    {"!", op::logicalNot, "i", 'i'},
    {"!.", op::logicalNotFloat, "f", 'i'},
    {"sin", op::sine, "f", 'f'},
    {"cos", op::cosine, "f", 'f'},
    {"sqrt", op::squareRoot, "f", 'f'},
    {"deg", op::toDegrees, "f", 'f'},
    {"rad", op::toRadians, "f", 'f'},
    {"ln", op::naturalLog, "f", 'f'},
    {"log", op::binaryLog, "f", 'f'},
    {"pow", op::powerFloat, "ff", 'f'},
    {"pow", op::powerInt, "ii", 'i'},
    {"sgn", op::signInt, "i", 'i'},
    {"sgn", op::signFloat, "f", 'f'},
    {"tan", op::tangent, "f", 'f'},
    {"asin", op::arcSine, "f", 'f'},
    {"acos", op::arcCosine, "f", 'f'},
    {"atan", op::arcTangent, "f", 'f'},
    {"sar", op::shiftRightSigned, "ii", 'i'},
    {"shr", op::shiftRight, "ii", 'i'},
    {"shl", op::shiftLeft, "ii", 'i'},
    {"abs", op::absoluteInt, "i", 'i'},
    {"abs", op::absoluteFloat, "f", 'f'},
};
constexpr FixedTable byName(rows);

int32_t power(int32_t base, int32_t exponent) {
    if (exponent < 0) return truncateToInt32(portable::pow<double>(base, exponent));
    int32_t result = 1;
    for (; exponent > 0; exponent /= 2, base = applyInt32('*', base, base))
        if (exponent % 2 == 1) result = applyInt32('*', result, base);
    return result;
}

int32_t computeInt(const Operation& operation, int32_t a, int32_t b) {
    switch (operation.meaning) {
    case op::logicalNot: return a == 0 ? 1 : 0;
    case op::logicalOr: return a != 0 || b != 0 ? 1 : 0;
    case op::logicalAnd: return a != 0 && b != 0 ? 1 : 0;
    case op::negateInt: return applyInt32('-', 0, a);
    case op::powerInt: return power(a, b);
    case op::signInt: return std::clamp(a, -1, 1);
    case op::shiftRightSigned: return a >> (b & 31);
    case op::shiftRight: return static_cast<int32_t>(static_cast<uint32_t>(a) >> (b & 31));
    case op::shiftLeft: return a << (b & 31);
    case op::absoluteInt: return applyInt32('*', a, a < 0 ? -1 : 1);
    default: return applyInt32(operation.name[0], a, b);
    }
}

double computeFloat(Meaning meaning, double a, double b) {
    switch (meaning) {
    case op::addFloat: return a + b;
    case op::subtractFloat: return a - b;
    case op::multiplyFloat: return a * b;
    case op::divideFloat: return a / b;
    case op::sine: return portable::sin(a);
    case op::cosine: return portable::cos(a);
    case op::negateFloat: return -a;
    case op::negateFloatBits: return bitCast<float>(0U - bitCast<uint32_t>(static_cast<float>(a)));
    case op::squareRoot: return std::sqrt(a);
    case op::toDegrees: return a * 180 / std::numbers::pi;
    case op::toRadians: return a * std::numbers::pi / 180;
    case op::naturalLog: return portable::log(a);
    case op::binaryLog: return portable::log2(a);
    case op::powerFloat: return portable::pow(a, b);
    case op::signFloat: return int{a > 0} - int{a < 0};
    case op::tangent: return portable::tan(a);
    case op::arcSine: return portable::asin(a);
    case op::arcCosine: return portable::acos(a);
    case op::arcTangent: return portable::atan(a);
    case op::floatRemainder: return std::fmod(std::abs(a), std::abs(b));
    default: return std::abs(a);
    }
}

std::optional<bool> compare(Meaning meaning, double a, double b) {
    switch (meaning) {
    case op::equal:
    case op::equalFloat: return a == b;
    case op::notEqual:
    case op::notEqualFloat: return a != b;
    case op::less:
    case op::lessFloat: return a < b;
    case op::atMost:
    case op::atMostFloat: return a <= b;
    case op::greater:
    case op::greaterFloat: return a > b;
    case op::atLeast:
    case op::atLeastFloat: return a >= b;
    case op::logicalNotFloat: return a == 0;
    default: return std::nullopt;
    }
}

} // namespace

std::span<const Operation> operations() { return rows; }

std::span<const Operation> operationsNamed(std::string_view name) { return byName.findAll(name); }

const Operation* operationOf(Meaning meaning) {
    static constexpr auto indexes = [] {
        std::array<uint8_t, op::meaningCount> byMeaning{};
        for (const Operation& row : rows) byMeaning[row.meaning] = static_cast<uint8_t>(&row - rows + 1);
        return byMeaning;
    }();
    return indexes[meaning] != 0 ? &rows[indexes[meaning] - 1] : nullptr;
}

std::optional<Number> compute(const Operation& operation, Number left, Number right) {
    const Meaning meaning = operation.meaning;
    const bool onFloats = operation.operands[0] == 'f';
    const double a = onFloats ? double{left.asFloat()} : static_cast<double>(left.asInt());
    const double b = onFloats ? double{right.asFloat()} : static_cast<double>(right.asInt());
    if (const std::optional<bool> truth = compare(meaning, a, b)) return Number::of(int32_t{*truth});
    if (onFloats) return Number::of(static_cast<float>(computeFloat(meaning, a, b)));
    if (b == 0 && (meaning == op::divide || meaning == op::remainder)) return std::nullopt;
    return Number::of(computeInt(operation, left.asInt(), right.asInt()));
}

} // namespace kiln::mecl
