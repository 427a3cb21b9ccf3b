#pragma once

#include "lang/tpt2/ir/script.h"
#include "support/bytes.h"

namespace kiln::tpt2 {

/// Processors disagree on the sign of NaN. This is the one that the web editor writes for `0. / 0.`.
inline constexpr double foldedNaN = bitCast<double>(uint64_t{0xFFF8} << 48);

enum class OperatorKind { arithmetic, bitwise, joining, equality, ordering, logic };

/// A later one binds tighter.
enum Precedence : int {
    orLevel = 1,
    andLevel,
    comparisonLevel,
    joinLevel,
    bitOrLevel,
    bitXorLevel,
    bitAndLevel,
    sumLevel,
    productLevel,
    powerLevel
};

/// `shortAnd` and `shortOr` are the spellings `&` and `|`, which the game keeps apart from `&&` and `||`.
enum class Op {
    logarithm,
    bitAnd,
    bitXor,
    bitOr,
    equal,
    notEqual,
    lessOrEqual,
    greaterOrEqual,
    logicalAnd,
    logicalOr,
    power,
    multiply,
    divide,
    remainder,
    add,
    subtract,
    join,
    less,
    greater,
    shortAnd,
    shortOr
};

struct Operator {
    Op id;
    std::string_view spelling;
    /// The middle argument of the game's function.
    std::string_view gameName;
    Precedence level;
    OperatorKind kind;

    bool compares() const { return kind >= OperatorKind::equality; }
    /// Whether the game defines it on two operands of this type.
    bool worksOn(Type type) const;
    /// The function that applies it to operands of this type, or null.
    const Function* functionFor(Type type) const;
};

const Operator& operatorOf(Op id);
/// Of a call of arithmetic or of a comparison, if its middle argument is a constant that names one.
std::optional<Op> opOf(const Node& call);
/// The longest operator that the text starts with.
const Operator* operatorAt(std::string_view text);
const Operator* operatorWithGameName(std::string_view gameName);

double logarithmOf(double value, double base);

/// Arithmetic on two numbers as the game does it. Nothing where an int would be divided by zero.
std::optional<Node> foldArithmetic(const Operator& op, const Node& left, const Node& right);
/// A number or string constant as a folded `.` joins it.
std::string foldedText(const Node& constant);

} // namespace kiln::tpt2
