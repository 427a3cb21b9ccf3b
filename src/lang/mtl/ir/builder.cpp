#include "lang/mtl/ir/expr.h"

#include "lang/mtl/syntax/syntax.h"
#include "support/arithmetic.h"
#include "support/portable_math.h"

#include <cmath>

namespace kiln::mtl {
namespace {

constexpr Limit expressionSize{"expression size", 100'000, "operators"};

bool givesTruth(std::string_view op) {
    const int level = levelOf(op);
    return level <= andLevel || level == equalityLevel || level == orderLevel;
}

bool holds(std::string_view op, double a, double b) {
    switch (op[0]) {
    case '|': return a != 0 || b != 0;
    case '&': return a != 0 && b != 0;
    case '^': return (a != 0) != (b != 0);
    case '=': return a == b;
    case '!': return a != b;
    case '<': return op.size() == 1 ? a < b : a <= b;
    default: return op.size() == 1 ? a > b : a >= b;
    }
}

} // namespace

std::optional<double> applyOperator(std::string_view op, double left, double right, bool isFloat) {
    if (givesTruth(op))
        return holds(op, isFloat ? static_cast<float>(left) : left, isFloat ? static_cast<float>(right) : right) ? 1
                                                                                                                 : 0;
    if ((right == 0 && isOneOf(op[0], "/%")) || (isFloat && isOneOf(op[0], "%&|^"))) return std::nullopt;
    if (!isFloat && op != "**") return applyInt32(op[0], static_cast<int32_t>(left), static_cast<int32_t>(right));
    const double exact = op == "**"  ? portable::pow(left, right)
                         : op == "+" ? left + right
                         : op == "-" ? left - right
                         : op == "*" ? left * right
                                     : left / right;
    if (!isFloat) return right < 0 ? std::nullopt : std::optional(std::clamp<double>(exact, INT32_MIN, INT32_MAX));
    return std::isfinite(static_cast<float>(exact)) ? std::optional<double>(static_cast<float>(exact)) : std::nullopt;
}

ValuePtr Builder::finish(Value& value, Values operands) {
    if (!operands.empty()) value.operands = arena.copy(operands);
    bool assigns = value.kind == ValueKind::assignment;
    bool redirects = value.player != nullptr;
    bool hasIrregular = value.kind == ValueKind::irregular && value.text[0] != '$';
    uint64_t size = 1 + (value.player ? value.player->size : 0);
    uint16_t depth = value.player ? value.player->depth : 0;
    for (const ValuePtr operand : value.operands) {
        assigns |= operand->assigns;
        redirects |= operand->redirects;
        hasIrregular |= operand->hasIrregular;
        depth = std::max(depth, operand->depth);
        size += operand->size;
    }
    if (size > expressionSize.most) session_.diagnostics.exceed(expressionSize, site);
    ++depth;
    session_.enforce(limits::expressionDepth, depth, site);
    value.assigns = assigns;
    value.redirects = redirects;
    value.hasIrregular = hasIrregular;
    value.size = static_cast<uint32_t>(size);
    value.depth = depth;
    return &value;
}

ValuePtr Builder::number(double value, const Type& type) {
    return new (arena.allocate<Value>(1))
        Value{.kind = ValueKind::number, .type = &type, .number = type.isFloat() ? static_cast<float>(value) : value};
}

ValuePtr Builder::retyped(ValuePtr value, const Type& type) {
    if (value->type == &type && !value->isLiteral) return value;
    Value copy = *value;
    copy.type = &type;
    copy.isLiteral = false;
    return arena.make(copy);
}

ValuePtr Builder::unary(std::string_view op, ValuePtr operand) {
    const Type& type = op == "!" ? types_.boolean : operand->type->isInteger() ? types_.integer : *operand->type;
    if (!operand->isNumber() || (op == "~" && type.isFloat()))
        return make({.kind = ValueKind::unary, .type = &type, .text = op}, {&operand, 1});
    const double value = op == "!"        ? (operand->number == 0 ? 1 : 0)
                         : op == "~"      ? ~operand->integer()
                         : type.isFloat() ? -operand->number
                                          : applyInt32('-', 0, operand->integer());
    return arena.make(
        Value{.kind = ValueKind::number, .isLiteral = operand->isLiteral && op == "-", .type = &type, .number = value});
}

/// Drops an operand that changes nothing. Null if there is none.
ValuePtr Builder::simplified(std::string_view op, ValuePtr left, ValuePtr right, const Type& type) {
    const auto isNeutral = [&](ValuePtr side, ValuePtr other) {
        if (!side->isNumber() || side->type->isFloat()) return false;
        if (op == "&&" || op == "||")
            return other->type->kind == TypeKind::boolean && (side->number != 0) == (op == "&&");
        return op.size() == 1 && (isOneOf(op[0], "*/")     ? side->is(1)
                                  : isOneOf(op[0], "+-|^") ? side->is(0)
                                                           : op[0] == '&' && side->is(-1));
    };
    if (isNeutral(right, left)) return retyped(left, type);
    return isNeutral(left, right) && op != "-" && op != "/" ? retyped(right, type) : nullptr;
}

ValuePtr Builder::binary(std::string_view op, ValuePtr left, ValuePtr right) {
    const auto either = [&](TypeKind kind) { return left->type->kind == kind || right->type->kind == kind; };
    const bool isFloat = left->type->isFloat() || right->type->isFloat();
    const Type& type = givesTruth(op)              ? types_.boolean
                       : either(TypeKind::pending) ? types_.pending
                       : either(TypeKind::real)    ? types_.real
                       : isFloat                   ? *types_.numeric
                                                   : types_.integer;
    if (left->isNumber() && right->isNumber() && type.kind != TypeKind::pending)
        if (const auto folded = applyOperator(op, left->number, right->number, isFloat)) return number(*folded, type);
    if (const ValuePtr shorter = simplified(op, left, right, type)) return shorter;
    return make({.kind = ValueKind::binary, .type = &type, .text = op}, std::array{left, right});
}

ValuePtr Builder::call(std::string_view name, const Type& type, Values operands, ValuePtr player) {
    if (operands.size() == 1 && operands[0]->isNumber() && std::abs(operands[0]->number) < INT32_MAX) {
        const double value = operands[0]->number;
        if (equalsIgnoringCase(name, "abs")) return number(std::abs(value), type);
        if (isAnyOf(name, {"floor", "ceil"}))
            return number(toLower(name[0]) == 'f' ? std::floor(value) : std::ceil(value), type);
    }
    return make({.kind = ValueKind::call, .type = &type, .text = name, .player = player}, operands);
}

ValuePtr Builder::select(std::string_view name, const Type& type, ValuePtr condition, ValuePtr yes, ValuePtr no) {
    if (condition->isNumber()) {
        const auto [taken, dropped] = condition->number != 0 ? std::pair(yes, no) : std::pair(no, yes);
        if (!dropped->assigns || equalsIgnoringCase(name, "cond"))
            return retyped(taken, type.kind == TypeKind::choice ? *taken->type : type);
    }
    return make({.kind = ValueKind::call, .type = &type, .text = name}, std::array{condition, yes, no});
}

ValuePtr Builder::variable(Cell& cell, ValuePtr player) {
    return make({.kind = ValueKind::variable, .type = cell.type, .player = player, .cell = &cell});
}

ValuePtr Builder::assign(Cell& cell, ValuePtr value) {
    return make({.kind = ValueKind::assignment, .type = cell.type, .cell = &cell}, {&value, 1});
}

ValuePtr Builder::truth(ValuePtr value) {
    return value->type->kind == TypeKind::boolean ? value : binary("!=", value, integer(0));
}

ValuePtr Builder::wrapped(ValuePtr value, const Type& type) {
    if (type.kind == TypeKind::boolean) return retyped(truth(value), type);
    const bool fits = type.bits == 32 || value->type->kind == TypeKind::boolean || value->type->bits <= type.bits;
    if (fits) return retyped(value, type);
    if (type.bits == 8) return retyped(binary("&", value, integer(0xFF)), type);
    return retyped(binary("-", binary("^", binary("&", value, integer(0xFFFF)), integer(0x8000)), integer(0x8000)),
                   type);
}

ValuePtr Builder::discarded(ValuePtr assignment) {
    Value copy = *assignment;
    copy.isDiscarded = true;
    return arena.make(copy);
}

// CNS has no comma operator, but it evaluates from left to right.
ValuePtr Builder::before(ValuePtr value, ValuePtr effect) {
    const ValuePtr zero = make({.kind = ValueKind::binary, .type = &types_.integer, .text = "*"},
                               std::array{integer(0), unary("!", discarded(effect))});
    return make({.kind = ValueKind::binary, .type = value->type, .text = "+"}, std::array{value, zero});
}

ValuePtr Builder::performing(ValuePtr effect) {
    return make({.kind = ValueKind::binary, .type = &types_.boolean, .text = "||"},
                std::array{discarded(effect), integer(1)});
}

} // namespace kiln::mtl
