#pragma once

#include <cstdint>
#include <string_view>

namespace kiln::mecl {

/// `logicalAnd` and `logicalOr` compute both sides, and the `short` ones may skip the right. In front of an operand,
/// `multiply` follows a pointer and `bitAnd` takes an address.
enum class Operator : uint8_t {
    none,
    multiply,
    divide,
    remainder,
    plus,
    minus,
    less,
    atMost,
    greater,
    atLeast,
    equal,
    notEqual,
    bitAnd,
    bitXor,
    bitOr,
    logicalAnd,
    logicalOr,
    logicalNot,
    shortAnd,
    shortOr
};

/// Spells an operator as mecl does. `none` is the empty text, as in a plain assignment.
std::string_view spellingOf(Operator op);
/// `none` for a text that is no operator.
Operator operatorSpelt(std::string_view text);
/// thecl writes `&&` and `||` for mecl's `and` and `or`. Any other text stays as it is.
std::string_view spellingInThecl(std::string_view text);

/// Returns whether the operator has a form like `+=`.
constexpr bool hasAssigningForm(Operator op) {
    return (op >= Operator::multiply && op <= Operator::minus) || (op >= Operator::bitAnd && op <= Operator::bitOr);
}
constexpr bool orders(Operator op) { return op >= Operator::less && op <= Operator::atLeast; }
constexpr bool compares(Operator op) { return op >= Operator::less && op <= Operator::notEqual; }

/// kiln's own functions, which let a decompiled script say exactly what its file does.
enum class Intrinsic : uint8_t { none, pop, pick, reference, byte, asInt, asFloat, utf8 };

Intrinsic intrinsicNamed(std::string_view name);

} // namespace kiln::mecl
