#pragma once

#include "support/arithmetic.h"
#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

namespace kiln::mtl {

enum class Operator : uint8_t {
    none,
    logicalOr,
    logicalXor,
    logicalAnd,
    /// ZSS's `||` and `&&`. They stop early, and give the operand that decided.
    orElse,
    andThen,
    bitOr,
    bitXor,
    bitAnd,
    assign,
    equal,
    notEqual,
    less,
    lessOrEqual,
    greater,
    greaterOrEqual,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    power,
    negate,
    logicalNot,
    bitNot,
};

/// CNS's levels: a later one binds tighter.
enum Precedence : uint8_t {
    notInfix,
    orLevel,
    xorLevel,
    andLevel,
    bitOrLevel,
    bitXorLevel,
    bitAndLevel,
    assignmentLevel,
    equalityLevel,
    orderLevel,
    sumLevel,
    productLevel,
    powerLevel,
    unaryLevel,
    operandLevel
};

struct OperatorSpec {
    std::string_view spelling;
    Precedence level;
};

/// The rows are in the order of `Operator`.
inline constexpr OperatorSpec operatorSpecs[] = {
    {"", notInfix},       {"||", orLevel},       {"^^", xorLevel},   {"&&", andLevel},    {"||", orLevel},
    {"&&", andLevel},     {"|", bitOrLevel},     {"^", bitXorLevel}, {"&", bitAndLevel},  {":=", assignmentLevel},
    {"=", equalityLevel}, {"!=", equalityLevel}, {"<", orderLevel},  {"<=", orderLevel},  {">", orderLevel},
    {">=", orderLevel},   {"+", sumLevel},       {"-", sumLevel},    {"*", productLevel}, {"/", productLevel},
    {"%", productLevel},  {"**", powerLevel},    {"-", unaryLevel},  {"!", unaryLevel},   {"~", unaryLevel}};
static_assert(std::size(operatorSpecs) == static_cast<size_t>(Operator::bitNot) + 1);

constexpr std::string_view spellingOf(Operator op) { return operatorSpecs[static_cast<size_t>(op)].spelling; }
constexpr Precedence levelOf(Operator op) { return operatorSpecs[static_cast<size_t>(op)].level; }

constexpr bool isLogical(Operator op) { return op >= Operator::logicalOr && op <= Operator::andThen; }
constexpr bool isConjunction(Operator op) { return op == Operator::logicalAnd || op == Operator::andThen; }
constexpr bool isDisjunction(Operator op) { return op == Operator::logicalOr || op == Operator::orElse; }
constexpr bool isBitwise(Operator op) {
    return (op >= Operator::bitOr && op <= Operator::bitAnd) || op == Operator::bitNot;
}
constexpr bool isEquality(Operator op) { return op == Operator::equal || op == Operator::notEqual; }
constexpr bool isComparison(Operator op) { return op >= Operator::equal && op <= Operator::greaterOrEqual; }
constexpr bool isDivision(Operator op) { return op == Operator::divide || op == Operator::remainder; }

/// Ikemen's power of an int, which wraps. For a character from before MUGEN 1.0 it copies a fault of that engine: all
/// bits of the exponent but the highest are read in reverse.
constexpr int32_t integerPower(int32_t base, uint32_t exponent, bool isOld) {
    const int highest = std::max(static_cast<int>(std::bit_width(exponent)) - 1, 0);
    int32_t result = 1;
    for (int bit = 0; bit <= highest; ++bit) {
        const int place = isOld && bit < highest ? highest - 1 - bit : bit;
        if ((exponent >> place & 1) != 0) result = applyInt32('*', result, base);
        base = applyInt32('*', base, base);
    }
    return result;
}

/// The brackets of an interval such as `[1, 5)`.
struct Bounds {
    bool includesLow = false;
    bool includesHigh = false;

    bool operator==(const Bounds&) const = default;
};

} // namespace kiln::mtl
