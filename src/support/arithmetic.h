#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

/// Integer arithmetic as the target machines do it, without C++'s undefined cases.
namespace kiln {

/// One of `+ - * / % & | ^`, wrapping at 32 bits. Division truncates; the caller has ruled out a zero divisor.
constexpr int32_t applyInt32(char op, int64_t left, int64_t right) {
    switch (op) {
    case '+': return static_cast<int32_t>(left + right);
    case '-': return static_cast<int32_t>(left - right);
    case '*': return static_cast<int32_t>(left * right);
    case '/': return static_cast<int32_t>(left / right);
    case '%': return static_cast<int32_t>(left % right);
    case '&': return static_cast<int32_t>(left & right);
    case '|': return static_cast<int32_t>(left | right);
    default: return static_cast<int32_t>(left ^ right);
    }
}

/// What does not fit becomes an infinity.
constexpr float narrowToFloat(double value) {
    constexpr double largest = 0x1.ffffffp127;
    constexpr float infinity = std::numeric_limits<float>::infinity();
    if (value >= largest) return infinity;
    return value <= -largest ? -infinity : static_cast<float>(value);
}

/// Toward zero. What does not fit becomes the lowest value, as on x86.
constexpr int32_t truncateToInt32(double value) {
    return value > -2147483649.0 && value < 2147483648.0 ? static_cast<int32_t>(value) : INT32_MIN;
}

/// Converts an amount for comparing with a limit. A huge one becomes a size that exceeds every limit and fits 32 bits.
constexpr size_t cappedSize(double amount) { return static_cast<size_t>(amount < 4e9 ? amount : 4e9); }

} // namespace kiln
