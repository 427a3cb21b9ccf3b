#include "lang/tpt2/ir/operators.h"

#include "lang/tpt2/ir/number_text.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"
#include "support/text.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

using enum OperatorKind;

// Longer spellings first.
constexpr Operator operators[] = {
    {"//", "log", powerLevel, arithmetic},
    {"%&", "and", bitAndLevel, bitwise},
    {"%^", "xor", bitXorLevel, bitwise},
    {"%|", "or", bitOrLevel, bitwise},
    {"==", "==", comparisonLevel, equality},
    {"!=", "!=", comparisonLevel, equality},
    {"<=", "<=", comparisonLevel, ordering},
    {">=", ">=", comparisonLevel, ordering},
    {"&&", "&&", andLevel, logic},
    {"||", "||", orLevel, logic},
    {"^", "pow", powerLevel, arithmetic},
    {"*", "*", productLevel, arithmetic},
    {"/", "/", productLevel, arithmetic},
    {"%", "mod", productLevel, arithmetic},
    {"+", "+", sumLevel, arithmetic},
    {"-", "-", sumLevel, arithmetic},
    {".", "", joinLevel, joining},
    {"<", "<", comparisonLevel, ordering},
    {">", ">", comparisonLevel, ordering},
    {"&", "&", andLevel, logic},
    {"|", "|", orLevel, logic},
};

double applyReal(std::string_view op, double left, double right) {
    if (op == "//") return logarithmOf(left, right);
    switch (op[0]) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    case '%': return std::fmod(left, right);
    default: return portable::pow(left, right);
    }
}

} // namespace

double logarithmOf(double value, double base) {
    return base == 2    ? portable::log2(value)
           : base == 10 ? portable::log10(value)
                        : portable::log(value) / portable::log(base);
}

bool Operator::worksOn(Type type) const {
    const bool isNumber = type == Type::integer || type == Type::real;
    switch (kind) {
    case arithmetic: return isNumber || (type == Type::vector && spelling != "%");
    case bitwise: return type == Type::integer;
    case joining: return isNumber || type == Type::string;
    case equality: return type <= Type::string;
    case ordering: return isNumber;
    default: return type == Type::boolean;
    }
}

const Operator* operatorAt(std::string_view text) {
    for (const Operator& op : operators)
        if (!text.empty() && text[0] == op.spelling[0] && text.starts_with(op.spelling)) return &op;
    return nullptr;
}

const Operator* operatorWithGameName(std::string_view gameName) {
    for (const Operator& op : operators)
        if (op.gameName == gameName) return &op;
    return nullptr;
}

std::optional<Node> foldArithmetic(const Operator& op, const Node& left, const Node& right) {
    const double real = op.kind == bitwise ? 0 : applyReal(op.spelling, left.number, right.number);
    const bool fitsInteger = real > INT32_MIN - 1.0 && real < INT32_MAX + 1.0;
    if (left.type == Type::real || right.type == Type::real || (op.level == powerLevel && !fitsInteger))
        return Node{.type = Type::real, .number = std::isnan(real) ? foldedNaN : real};
    if (op.level == powerLevel)
        return Node{.type = Type::integer, .number = static_cast<double>(truncateToInt32(real))};
    if (right.number == 0 && (op.spelling == "/" || op.spelling == "%")) return std::nullopt;
    return Node{.type = Type::integer,
                .number = static_cast<double>(applyInt32(op.spelling.back(), left.integer(), right.integer()))};
}

std::string foldedText(const Node& constant) {
    if (constant.type == Type::string) return std::string(constant.text);
    if (constant.type == Type::integer) return std::to_string(constant.integer());
    return luaText(constant.number);
}

} // namespace kiln::tpt2
