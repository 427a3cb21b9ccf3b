#include "lang/mecl/format/operations.h"

#include "lang/mecl/format/opcodes.h"
#include "support/arithmetic.h"
#include "support/names.h"
#include "support/portable_math.h"

#include <cmath>
#include <numbers>

namespace kiln::mecl {
namespace {

constexpr Operation rows[] = {
    {"*", 54, "ii", 'i', productLevel},
    {"*", 55, "ff", 'f', productLevel},
    {"/", 56, "ii", 'i', productLevel},
    {"/", 57, "ff", 'f', productLevel},
    {"%", 58, "ii", 'i', productLevel},
    {"%", 2031, "ff", 'f', productLevel},
    {"+", 50, "ii", 'i', sumLevel},
    {"+", 51, "ff", 'f', sumLevel},
    {"-", 52, "ii", 'i', sumLevel},
    {"-", 53, "ff", 'f', sumLevel},
    {"-", 83, "i", 'i'},
    {"-", 84, "f", 'f'},
    {"<", 63, "ii", 'i', orderLevel},
    {"<", 64, "ff", 'i', orderLevel},
    {"<=", 65, "ii", 'i', orderLevel},
    {"<=", 66, "ff", 'i', orderLevel},
    {">", 67, "ii", 'i', orderLevel},
    {">", 68, "ff", 'i', orderLevel},
    {">=", 69, "ii", 'i', orderLevel},
    {">=", 70, "ff", 'i', orderLevel},
    {"==", 59, "ii", 'i', equalityLevel},
    {"==", 60, "ff", 'i', equalityLevel},
    {"!=", 61, "ii", 'i', equalityLevel},
    {"!=", 62, "ff", 'i', equalityLevel},
    {"&", 77, "ii", 'i', bitAndLevel},
    {"^", 75, "ii", 'i', bitXorLevel},
    {"|", 76, "ii", 'i', bitOrLevel},
    {"and", 74, "ii", 'i', andLevel},
    {"or", 73, "ii", 'i', orLevel},
    {"!", 71, "i", 'i'},
    {"!.", 72, "f", 'i'},
    {"sin", 79, "f", 'f'},
    {"cos", 80, "f", 'f'},
    {"sqrt", 88, "f", 'f'},
    {"deg", 2013, "f", 'f'},
    {"rad", 2014, "f", 'f'},
    {"ln", 2015, "f", 'f'},
    {"log", 2016, "f", 'f'},
    {"pow", 2017, "ff", 'f'},
    {"pow", 2018, "ii", 'i'},
    {"sgn", 2019, "i", 'i'},
    {"sgn", 2020, "f", 'f'},
    {"tan", 2021, "f", 'f'},
    {"asin", 2022, "f", 'f'},
    {"acos", 2023, "f", 'f'},
    {"atan", 2024, "f", 'f'},
    {"sar", 2026, "ii", 'i'},
    {"shr", 2027, "ii", 'i'},
    {"shl", 2028, "ii", 'i'},
    {"abs", 2032, "i", 'i'},
    {"abs", 2033, "f", 'f'},
};
constexpr FixedTable table(rows);

int32_t power(int32_t base, int32_t exponent) {
    if (exponent < 0) return truncateToInt32(portable::pow<double>(base, exponent));
    int32_t result = 1;
    for (; exponent > 0; exponent /= 2, base = applyInt32('*', base, base))
        if (exponent % 2 == 1) result = applyInt32('*', result, base);
    return result;
}

int32_t computeInt(const Operation& operation, int32_t a, int32_t b) {
    switch (operation.opcode) {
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

double computeFloat(uint16_t opcode, double a, double b) {
    switch (opcode) {
    case op::addFloat: return a + b;
    case op::subtractFloat: return a - b;
    case op::multiplyFloat: return a * b;
    case op::divideFloat: return a / b;
    case op::sine: return portable::sin(a);
    case op::cosine: return portable::cos(a);
    case op::negateFloat: return -a;
    case op::squareRoot: return std::sqrt(a);
    case op::toDegrees: return a * 180 / std::numbers::pi;
    case op::toRadians: return a * std::numbers::pi / 180;
    case op::naturalLog: return portable::log(a);
    case op::binaryLog: return portable::log2(a);
    case op::powerFloat: return portable::pow(a, b);
    case op::signFloat: return a > 0 ? 1 : a < 0 ? -1 : 0;
    case op::tangent: return portable::tan(a);
    case op::arcSine: return portable::asin(a);
    case op::arcCosine: return portable::acos(a);
    case op::arcTangent: return portable::atan(a);
    case op::floatRemainder: return std::fmod(std::abs(a), std::abs(b));
    default: return std::abs(a);
    }
}

bool compare(uint16_t opcode, double a, double b) {
    const bool outcomes[] = {a == b, a != b, a<b, a <= b, a> b, a >= b};
    return outcomes[(opcode - op::equal) / 2];
}

} // namespace

int32_t Number::asInt() const { return isFloat ? truncateToInt32(asFloat()) : static_cast<int32_t>(bits); }

std::span<const Operation> operations() { return rows; }

std::span<const Operation> operationsNamed(std::string_view name) { return table.findAll(name); }

const Operation* operationOf(uint16_t opcode) {
    static constexpr auto indexes = [] {
        std::array<uint8_t, op::absoluteFloat + 1> byOpcode{};
        for (const Operation& row : rows) byOpcode[row.opcode] = static_cast<uint8_t>(&row - rows + 1);
        return byOpcode;
    }();
    return opcode < indexes.size() && indexes[opcode] != 0 ? &rows[indexes[opcode] - 1] : nullptr;
}

std::optional<Number> compute(const Operation& operation, Number left, Number right) {
    const uint16_t opcode = operation.opcode;
    const bool onFloats = operation.operands[0] == 'f';
    const double a = onFloats ? double{left.asFloat()} : static_cast<double>(left.asInt());
    const double b = onFloats ? double{right.asFloat()} : static_cast<double>(right.asInt());
    if (opcode >= op::equal && opcode <= op::lastComparison) return Number::of(int32_t{compare(opcode, a, b)});
    if (opcode == op::logicalNotFloat) return Number::of(int32_t{a == 0});
    if (onFloats) return Number::of(static_cast<float>(computeFloat(opcode, a, b)));
    if (b == 0 && (opcode == op::divide || opcode == op::remainder)) return std::nullopt;
    return Number::of(computeInt(operation, left.asInt(), right.asInt()));
}

} // namespace kiln::mecl
