#pragma once

#include "lang/mecl/format/meanings.h"
#include "support/arithmetic.h"
#include "support/bytes.h"

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

/// Folding, decompiling and simulating share these definitions of the instructions that compute on the stack.
namespace kiln::mecl {

/// An entry of the game's stack, which converts when it is read as the other type.
struct Number {
    bool isFloat = false;
    uint32_t bits = 0;

    static Number of(int32_t value) { return {false, static_cast<uint32_t>(value)}; }
    static Number of(float value) { return {true, bitCast<uint32_t>(value)}; }
    int32_t asInt() const { return isFloat ? truncateToInt32(asFloat()) : static_cast<int32_t>(bits); }
    float asFloat() const { return isFloat ? bitCast<float>(bits) : static_cast<float>(static_cast<int32_t>(bits)); }
    Number as(bool wantFloat) const { return wantFloat ? of(asFloat()) : of(asInt()); }
    Number negated() const { return {isFloat, isFloat ? bits ^ 0x80000000U : 0U - bits}; }
    /// Returns `i` or `f`.
    char kind() const { return isFloat ? 'f' : 'i'; }
};

/// A later one binds tighter.
enum Precedence : uint8_t {
    notInfix,
    choiceLevel = notInfix,
    shortOrLevel,
    shortAndLevel,
    orLevel,
    andLevel,
    bitOrLevel,
    bitXorLevel,
    bitAndLevel,
    equalityLevel,
    orderLevel,
    sumLevel,
    productLevel,
    unaryLevel,
    operandLevel
};

struct Operation {
    /// An operator, or a function's name.
    std::string_view name;
    Meaning meaning;
    /// Each operand is `i` or `f`.
    std::string_view operands;
    char result;
    Precedence level = notInfix;
};

std::span<const Operation> operations();
/// Returns all the operations that have this name.
std::span<const Operation> operationsNamed(std::string_view name);
const Operation* operationOf(Meaning meaning);
/// Nothing where an int would be divided by zero.
std::optional<Number> compute(const Operation& operation, Number left, Number right = {});

} // namespace kiln::mecl
