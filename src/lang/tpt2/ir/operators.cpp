#include "lang/tpt2/ir/operators.h"

#include "lang/tpt2/ir/number_text.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"
#include "support/text.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

using enum OperatorKind;

// In the order of `Op`, which has the longer spellings first.
constexpr Operator operators[] = {
    {Op::logarithm, "//", "log", powerLevel, arithmetic},
    {Op::bitAnd, "%&", "and", bitAndLevel, bitwise},
    {Op::bitXor, "%^", "xor", bitXorLevel, bitwise},
    {Op::bitOr, "%|", "or", bitOrLevel, bitwise},
    {Op::equal, "==", "==", comparisonLevel, equality},
    {Op::notEqual, "!=", "!=", comparisonLevel, equality},
    {Op::lessOrEqual, "<=", "<=", comparisonLevel, ordering},
    {Op::greaterOrEqual, ">=", ">=", comparisonLevel, ordering},
    {Op::logicalAnd, "&&", "&&", andLevel, logic},
    {Op::logicalOr, "||", "||", orLevel, logic},
    {Op::power, "^", "pow", powerLevel, arithmetic},
    {Op::multiply, "*", "*", productLevel, arithmetic},
    {Op::divide, "/", "/", productLevel, arithmetic},
    {Op::remainder, "%", "mod", productLevel, arithmetic},
    {Op::add, "+", "+", sumLevel, arithmetic},
    {Op::subtract, "-", "-", sumLevel, arithmetic},
    {Op::join, ".", "", joinLevel, joining},
    {Op::less, "<", "<", comparisonLevel, ordering},
    {Op::greater, ">", ">", comparisonLevel, ordering},
    {Op::shortAnd, "&", "&", andLevel, logic},
    {Op::shortOr, "|", "|", orLevel, logic},
};

double applyReal(Op op, double left, double right) {
    switch (op) {
    case Op::add: return left + right;
    case Op::subtract: return left - right;
    case Op::multiply: return left * right;
    case Op::divide: return left / right;
    case Op::remainder: return std::fmod(left, right);
    case Op::logarithm: return logarithmOf(left, right);
    default: return portable::pow(left, right);
    }
}

} // namespace

double logarithmOf(double value, double base) {
    if (base == 2) return portable::log2(value);
    if (base == 10) return portable::log10(value);
    return portable::log(value) / portable::log(base);
}

bool Operator::worksOn(Type type) const {
    const bool isNumber = type == Type::integer || type == Type::real;
    switch (kind) {
    case arithmetic: return isNumber || (type == Type::vector && id != Op::remainder);
    case bitwise: return type == Type::integer;
    case joining: return isNumber || type == Type::string;
    case equality: return type <= Type::string;
    case ordering: return isNumber;
    default: return type == Type::boolean;
    }
}

const Function* Operator::functionFor(Type type) const {
    if (kind == joining) return functionOf(Builtin::concat);
    return functionOf(compares() ? Builtin::comparison : Builtin::arithmetic, type);
}

const Operator& operatorOf(Op id) { return operators[static_cast<size_t>(id)]; }

std::optional<Op> opOf(const Node& call) {
    if (!call.calls(Builtin::arithmetic) && !call.calls(Builtin::comparison)) return std::nullopt;
    const std::string_view name = call.arguments[1]->text;
    const Operator* op = name.empty() ? nullptr : operatorWithGameName(name);
    return op ? std::optional(op->id) : std::nullopt;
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
    const double real = op.kind == bitwise ? 0 : applyReal(op.id, left.number, right.number);
    const bool fitsInteger = real > INT32_MIN - 1.0 && real < INT32_MAX + 1.0;
    if (left.type == Type::real || right.type == Type::real || (op.level == powerLevel && !fitsInteger))
        return Node{.type = Type::real, .number = std::isnan(real) ? foldedNaN : real};
    if (op.level == powerLevel)
        return Node{.type = Type::integer, .number = static_cast<double>(truncateToInt32(real))};
    if (right.number == 0 && (op.id == Op::divide || op.id == Op::remainder)) return std::nullopt;
    return Node{.type = Type::integer,
                .number = static_cast<double>(applyInt32(op.spelling.back(), left.integer(), right.integer()))};
}

std::string foldedText(const Node& constant) {
    if (constant.type == Type::string) return std::string(constant.text);
    if (constant.type == Type::integer) return std::to_string(constant.integer());
    return luaText(constant.number);
}

} // namespace kiln::tpt2
