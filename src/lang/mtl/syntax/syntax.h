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

inline constexpr int assignmentLevel = 7;
inline constexpr int equalityLevel = 8;
inline constexpr int unaryLevel = 13;
inline constexpr int operandLevel = 14;

/// CNS's levels: higher binds tighter. 0 for anything but a binary operator.
constexpr int levelOf(std::string_view op) {
    if (op.empty() || op.size() > 2) return 0;
    const bool doubled = op.size() == 2 && op[1] == op[0];
    switch (op[0]) {
    case '|': return doubled ? 1 : 4;
    case '^': return doubled ? 2 : 5;
    case '&': return doubled ? 3 : 6;
    case ':': return op.size() == 2 ? assignmentLevel : 0;
    case '=': return equalityLevel;
    case '!': return op.size() == 2 ? equalityLevel : 0;
    case '<':
    case '>': return 9;
    case '+':
    case '-': return 10;
    case '*': return doubled ? 12 : 11;
    case '/':
    case '%': return 11;
    default: return 0;
    }
}

} // namespace kiln::mtl
