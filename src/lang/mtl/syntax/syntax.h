#pragma once

#include "source/sources.h"

#include <span>

namespace kiln::mtl {

enum class SyntaxKind : uint8_t {
    integer,
    real,
    string,
    character,
    name,
    call,
    /// `subject text`, as in `Vel x`.
    member,
    unary,
    binary,
    assignment,
    /// Subject, low, high. `text` is the operator and the two brackets.
    interval,
    /// The player, then what is asked of it.
    redirect,
    /// A trigger that takes its comparison as part of itself. In `text`, `$` stands for each operand.
    irregular,
    /// A keyword or string trigger, compared with an operand.
    comparison,
};

struct Syntax {
    SyntaxKind kind;
    uint16_t depth = 1;
    Span span = {};
    std::string_view text = {};
    std::span<const Syntax* const> operands = {};

    const Syntax& operator[](size_t index) const { return *operands[index]; }
};

/// CNS's levels: a later one binds tighter.
enum Precedence : int {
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

constexpr int levelOf(std::string_view op) {
    if (op.empty() || op.size() > 2) return notInfix;
    const bool doubled = op.size() == 2 && op[1] == op[0];
    switch (op[0]) {
    case '|': return doubled ? orLevel : bitOrLevel;
    case '^': return doubled ? xorLevel : bitXorLevel;
    case '&': return doubled ? andLevel : bitAndLevel;
    case ':': return op.size() == 2 ? assignmentLevel : notInfix;
    case '=': return equalityLevel;
    case '!': return op.size() == 2 ? equalityLevel : notInfix;
    case '<':
    case '>': return orderLevel;
    case '+':
    case '-': return sumLevel;
    case '*': return doubled ? powerLevel : productLevel;
    case '/':
    case '%': return productLevel;
    default: return notInfix;
    }
}

} // namespace kiln::mtl
