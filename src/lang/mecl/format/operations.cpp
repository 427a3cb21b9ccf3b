#include "lang/mecl/format/operations.h"

#include "support/arithmetic.h"
#include "support/names.h"
#include "support/portable_math.h"

#include <cmath>
#include <numbers>

namespace kiln::mecl {
namespace {

constexpr Operation rows[] = {
    {"*", 54, "ii", 'i', 11}, {"*", 55, "ff", 'f', 11},   {"/", 56, "ii", 'i', 11}, {"/", 57, "ff", 'f', 11},
    {"%", 58, "ii", 'i', 11}, {"%", 2031, "ff", 'f', 11}, {"+", 50, "ii", 'i', 10}, {"+", 51, "ff", 'f', 10},
    {"-", 52, "ii", 'i', 10}, {"-", 53, "ff", 'f', 10},   {"-", 83, "i", 'i'},      {"-", 84, "f", 'f'},
    {"<", 63, "ii", 'i', 9},  {"<", 64, "ff", 'i', 9},    {"<=", 65, "ii", 'i', 9}, {"<=", 66, "ff", 'i', 9},
    {">", 67, "ii", 'i', 9},  {">", 68, "ff", 'i', 9},    {">=", 69, "ii", 'i', 9}, {">=", 70, "ff", 'i', 9},
    {"==", 59, "ii", 'i', 8}, {"==", 60, "ff", 'i', 8},   {"!=", 61, "ii", 'i', 8}, {"!=", 62, "ff", 'i', 8},
    {"&", 77, "ii", 'i', 7},  {"^", 75, "ii", 'i', 6},    {"|", 76, "ii", 'i', 5},  {"and", 74, "ii", 'i', 4},
    {"or", 73, "ii", 'i', 3}, {"!", 71, "i", 'i'},        {"!.", 72, "f", 'i'},     {"sin", 79, "f", 'f'},
    {"cos", 80, "f", 'f'},    {"sqrt", 88, "f", 'f'},     {"deg", 2013, "f", 'f'},  {"rad", 2014, "f", 'f'},
    {"ln", 2015, "f", 'f'},   {"log", 2016, "f", 'f'},    {"pow", 2017, "ff", 'f'}, {"pow", 2018, "ii", 'i'},
    {"sgn", 2019, "i", 'i'},  {"sgn", 2020, "f", 'f'},    {"tan", 2021, "f", 'f'},  {"asin", 2022, "f", 'f'},
    {"acos", 2023, "f", 'f'}, {"atan", 2024, "f", 'f'},   {"sar", 2026, "ii", 'i'}, {"shr", 2027, "ii", 'i'},
    {"shl", 2028, "ii", 'i'}, {"abs", 2032, "i", 'i'},    {"abs", 2033, "f", 'f'},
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
    case 71: return a == 0 ? 1 : 0;
    case 73: return a != 0 || b != 0 ? 1 : 0;
    case 74: return a != 0 && b != 0 ? 1 : 0;
    case 83: return applyInt32('-', 0, a);
    case 2018: return power(a, b);
    case 2019: return std::clamp(a, -1, 1);
    case 2026: return a >> (b & 31);
    case 2027: return static_cast<int32_t>(static_cast<uint32_t>(a) >> (b & 31));
    case 2028: return a << (b & 31);
    case 2032: return applyInt32('*', a, a < 0 ? -1 : 1);
    default: return applyInt32(operation.name[0], a, b);
    }
}

double computeFloat(uint16_t opcode, double a, double b) {
    switch (opcode) {
    case 51: return a + b;
    case 53: return a - b;
    case 55: return a * b;
    case 57: return a / b;
    case 79: return portable::sin(a);
    case 80: return portable::cos(a);
    case 84: return -a;
    case 88: return std::sqrt(a);
    case 2013: return a * 180 / std::numbers::pi;
    case 2014: return a * std::numbers::pi / 180;
    case 2015: return portable::log(a);
    case 2016: return portable::log2(a);
    case 2017: return portable::pow(a, b);
    case 2020: return a > 0 ? 1 : a < 0 ? -1 : 0;
    case 2021: return portable::tan(a);
    case 2022: return portable::asin(a);
    case 2023: return portable::acos(a);
    case 2024: return portable::atan(a);
    case 2031: return std::fmod(std::abs(a), std::abs(b));
    default: return std::abs(a);
    }
}

bool compare(uint16_t opcode, double a, double b) {
    const bool outcomes[] = {a == b, a != b, a<b, a <= b, a> b, a >= b};
    return outcomes[(opcode - 59) / 2];
}

} // namespace

int32_t Number::asInt() const { return isFloat ? truncateToInt32(asFloat()) : static_cast<int32_t>(bits); }

std::span<const Operation> operations() { return rows; }

std::span<const Operation> operationsNamed(std::string_view name) { return table.findAll(name); }

const Operation* operationOf(uint16_t opcode) {
    static constexpr auto indexes = [] {
        std::array<uint8_t, 2034> byOpcode{};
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
    if (opcode >= 59 && opcode <= 70) return Number::of(int32_t{compare(opcode, a, b)});
    if (opcode == 72) return Number::of(int32_t{a == 0});
    if (onFloats) return Number::of(static_cast<float>(computeFloat(opcode, a, b)));
    if (b == 0 && (opcode == 56 || opcode == 58)) return std::nullopt;
    return Number::of(computeInt(operation, left.asInt(), right.asInt()));
}

} // namespace kiln::mecl
