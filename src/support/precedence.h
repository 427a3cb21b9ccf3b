#pragma once

namespace kiln {

/// The level of the operators that bind least.
inline constexpr int loosestLevel = 1;

/// Parses operands joined by left-associative operators of level `loosest` and above.
///
/// `level()` rates the next token: higher binds tighter, and 0 is no operator. `take()` consumes it,
/// `operand()` parses what stands between operators, and `combine(left, op, right)` joins two of those.
template <class LevelOfNext, class Take, class Operand, class Combine>
auto parseOperators(int loosest, const LevelOfNext& level, const Take& take, const Operand& operand,
                    const Combine& combine) -> decltype(operand()) {
    auto left = operand();
    for (int next = level(); next >= loosest; next = level()) {
        const auto op = take();
        auto right = parseOperators(next + 1, level, take, operand, combine);
        left = combine(left, op, right);
    }
    return left;
}

} // namespace kiln
