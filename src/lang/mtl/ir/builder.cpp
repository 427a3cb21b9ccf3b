#include "lang/mtl/ir/builder.h"

#include "support/arithmetic.h"
#include "support/portable_math.h"

#include <cmath>

namespace kiln::mtl {
namespace {

constexpr Limit expressionSize{"expression size", 100'000, "operators"};

bool holds(Operator op, double a, double b) {
    switch (op) {
    case Operator::logicalOr:
    case Operator::orElse: return a != 0 || b != 0;
    case Operator::logicalAnd:
    case Operator::andThen: return a != 0 && b != 0;
    case Operator::logicalXor: return (a != 0) != (b != 0);
    case Operator::equal: return a == b;
    case Operator::notEqual: return a != b;
    case Operator::less: return a < b;
    case Operator::lessOrEqual: return a <= b;
    case Operator::greater: return a > b;
    default: return a >= b;
    }
}

std::optional<double> foldFloats(Operator op, double left, double right) {
    const auto narrowed = [](double exact) {
        return std::isfinite(static_cast<float>(exact)) ? std::optional<double>(static_cast<float>(exact))
                                                        : std::nullopt;
    };
    switch (op) {
    case Operator::add: return narrowed(left + right);
    case Operator::subtract: return narrowed(left - right);
    case Operator::multiply: return narrowed(left * right);
    case Operator::divide: return narrowed(left / right);
    case Operator::power: return narrowed(portable::pow(left, right));
    default: return std::nullopt;
    }
}

/// Returns nothing if the engine would fail.
std::optional<double> fold(Operator op, double left, double right, bool isFloat) {
    if (isFloat) std::tie(left, right) = std::pair(static_cast<float>(left), static_cast<float>(right));
    if (isLogical(op) || isComparison(op)) return holds(op, left, right) ? 1 : 0;
    if (right == 0 && isDivision(op)) return std::nullopt;
    if (isFloat) return foldFloats(op, left, right);
    if (op != Operator::power)
        return applyInt32(spellingOf(op)[0], static_cast<int32_t>(left), static_cast<int32_t>(right));
    if (right < 0) return std::nullopt;
    return std::clamp<double>(portable::pow(left, right), INT32_MIN, INT32_MAX);
}

/// Returns whether all engines give what `fold` does. They differ in powers, and ZSS's `2 && 3` is 3.
bool foldsAlike(Operator op, const Expr& left, const Expr& right) {
    const auto isTruth = [](const Expr& side) { return !side.type->isFloat() && (side.is(0) || side.is(1)); };
    if (op == Operator::andThen || op == Operator::orElse) return isTruth(left) && isTruth(right);
    return op != Operator::power;
}

/// Returns whether the operator leaves the `other` operand as it is.
bool isNeutral(Operator op, const Expr& side, const Expr& other) {
    // A missing player gives no value, of which Ikemen's operators make a 0.
    if (!side.isNumber() || side.type->isFloat() || other.redirects) return false;
    switch (op) {
    case Operator::logicalAnd: return other.type->kind == TypeKind::boolean && !side.is(0);
    case Operator::logicalOr: return other.type->kind == TypeKind::boolean && side.is(0);
    case Operator::multiply:
    case Operator::divide: return side.is(1);
    case Operator::add:
    case Operator::subtract:
    case Operator::bitOr:
    case Operator::bitXor: return side.is(0);
    case Operator::bitAnd: return side.is(-1);
    default: return false;
    }
}

const Type& resultTypeOf(Operator op, const Type& left, const Type& right, const Types& types) {
    const auto either = [&](TypeKind kind) { return left.kind == kind || right.kind == kind; };
    if (isLogical(op) || isComparison(op)) return types.boolean;
    if (either(TypeKind::pending)) return types.pending;
    if (either(TypeKind::real)) return types.real;
    return left.isFloat() || right.isFloat() ? *types.numeric : types.integer;
}

} // namespace

ExprPtr Builder::finish(Expr& value, Exprs operands) {
    if (!operands.empty()) value.operands = arena_.copy(operands);
    const int traits = value.kind == ExprKind::trigger ? specOf(value.trigger).traits : Ordinary;
    bool assigns = value.kind == ExprKind::assignment;
    bool draws = (traits & DrawsRandom) != 0;
    bool redirects = value.player != nullptr;
    bool takesComma = value.kind == ExprKind::irregular || (traits & ComparesAttributes) != 0;
    uint64_t size = 1;
    uint16_t depth = 0;
    const auto include = [&](const Expr& part) {
        assigns |= part.assigns;
        draws |= part.draws;
        redirects |= part.redirects;
        takesComma |= part.takesComma;
        depth = std::max(depth, part.depth);
        size += part.size;
    };
    for (const ExprPtr operand : value.operands) include(*operand);
    if (value.player) include(*value.player);
    if (size > expressionSize.most) session_.diagnostics.exceed(expressionSize, site);
    ++depth;
    session_.enforce(limits::expressionDepth, depth, site);
    value.assigns = assigns;
    value.draws = draws;
    value.redirects = redirects;
    value.takesComma = takesComma;
    value.size = static_cast<uint32_t>(size);
    value.depth = depth;
    return &value;
}

ExprPtr Builder::number(double value, const Type& type) {
    if (&type == &types_.integer) return integerOf(static_cast<int32_t>(value), false);
    ExprPtr unshared = nullptr;
    const bool isShared = shares_ && &type == &types_.boolean && (value == 0 || value == 1);
    ExprPtr& made = isShared ? truths_[static_cast<size_t>(value)] : unshared;
    if (!made)
        made = new (arena_.allocate<Expr>(1))
            Expr{.kind = ExprKind::number, .type = &type, .number = type.isFloat() ? static_cast<float>(value) : value};
    return made;
}

ExprPtr Builder::integerOf(int32_t value, bool isLiteral) {
    auto& known = smallIntegers_[isLiteral ? 1 : 0];
    ExprPtr unshared = nullptr;
    ExprPtr& made = shares_ && value >= 0 && value < std::ssize(known) ? known[static_cast<size_t>(value)] : unshared;
    if (!made)
        made = new (arena_.allocate<Expr>(1)) Expr{.kind = ExprKind::number,
                                                   .isLiteral = isLiteral,
                                                   .type = &types_.integer,
                                                   .number = static_cast<double>(value)};
    return made;
}

ExprPtr Builder::word(std::string_view text, const Type& type, int32_t code) {
    return arena_.make(Expr{.kind = ExprKind::word, .type = &type, .number = static_cast<double>(code), .text = text});
}

ExprPtr Builder::typeName(const Type& type) {
    return make({.kind = ExprKind::typeName, .type = &types_.typeName},
                std::array{make({.kind = ExprKind::opaque, .type = &type})});
}

ExprPtr Builder::list(Exprs values) {
    return values.size() == 1 ? values[0] : make({.kind = ExprKind::list, .type = &types_.pending}, values);
}

ExprPtr Builder::retyped(ExprPtr value, const Type& type) {
    if (value->type == &type && !value->isLiteral) return value;
    if (value->isLiteral && &type == &types_.integer) return integer(value->integer());
    Expr copy = *value;
    copy.type = &type;
    copy.isLiteral = false;
    return arena_.make(copy);
}

ExprPtr Builder::redirected(ExprPtr value, ExprPtr player) {
    Expr copy = *value;
    copy.player = player;
    return make(copy);
}

ExprPtr Builder::unary(Operator op, ExprPtr operand) {
    const Type* type = operand->type->isInteger() ? &types_.integer : operand->type;
    if (op == Operator::logicalNot) type = &types_.boolean;
    if (!operand->isNumber() || (op == Operator::bitNot && type->isFloat()))
        return make({.kind = ExprKind::unary, .op = op, .type = type}, {&operand, 1});
    if (op == Operator::logicalNot) return number(operand->is(0) ? 1 : 0, *type);
    if (op == Operator::bitNot) return number(~operand->integer(), *type);
    if (type->isFloat()) return number(-operand->number, *type);
    const int32_t negated = applyInt32('-', 0, operand->integer());
    return operand->isLiteral ? literal(negated) : number(negated, *type);
}

/// Drops an operand that changes nothing. Null if there is none.
ExprPtr Builder::simplified(Operator op, ExprPtr left, ExprPtr right, const Type& type) {
    if (isNeutral(op, *right, *left)) return retyped(left, type);
    return isNeutral(op, *left, *right) && op != Operator::subtract && op != Operator::divide ? retyped(right, type)
                                                                                              : nullptr;
}

ExprPtr Builder::binary(Operator op, ExprPtr left, ExprPtr right) {
    const Type& type = resultTypeOf(op, *left->type, *right->type, types_);
    if (left->isNumber() && right->isNumber() && type.kind != TypeKind::pending &&
        (!keepsForm || foldsAlike(op, *left, *right)))
        if (const auto folded = fold(op, left->number, right->number, left->type->isFloat() || right->type->isFloat()))
            return number(*folded, type);
    if (const ExprPtr shorter = keepsForm ? nullptr : simplified(op, left, right, type)) return shorter;
    const uintptr_t hash = (reinterpret_cast<uintptr_t>(left) * 3 + reinterpret_cast<uintptr_t>(right)) / sizeof(Expr);
    ExprPtr& recent = recentOperations_[hash % recentOperations_.size()];
    if (!shares_ || !recent || recent->op != op || recent->operands[0] != left || recent->operands[1] != right)
        recent = make({.kind = ExprKind::binary, .op = op, .type = &type}, std::array{left, right});
    return recent;
}

ExprPtr Builder::trigger(TriggerId id, const Type& type, Exprs operands, ExprPtr player, std::string_view spelling) {
    if (operands.size() == 1 && operands[0]->isNumber() && std::abs(operands[0]->number) < INT32_MAX) {
        const double value = operands[0]->number;
        if (id == TriggerId::abs) return number(std::abs(value), type);
        if (id == TriggerId::floor) return number(std::floor(value), type);
        if (id == TriggerId::ceil) return number(std::ceil(value), type);
    }
    if (spelling.empty()) spelling = specOf(id).name;
    ExprPtr unshared = nullptr;
    ExprPtr& made = shares_ && operands.empty() && !player ? plainTriggers_[static_cast<size_t>(id)] : unshared;
    if (!made || made->text != spelling)
        made = make({.kind = ExprKind::trigger, .trigger = id, .type = &type, .text = spelling, .player = player},
                    operands);
    return made;
}

ExprPtr Builder::select(TriggerId id, const Type& type, ExprPtr condition, ExprPtr yes, ExprPtr no,
                        std::string_view spelling) {
    if (condition->isNumber() && !keepsForm) {
        const auto [taken, dropped] = condition->number != 0 ? std::pair(yes, no) : std::pair(no, yes);
        if (!dropped->hasEffect() || id == TriggerId::cond)
            return retyped(taken, type.kind == TypeKind::choice ? *taken->type : type);
    }
    return trigger(id, type, std::array{condition, yes, no}, nullptr, spelling);
}

ExprPtr Builder::variable(Cell& cell, ExprPtr player) {
    if (!player && cell.ownRead) return cell.ownRead;
    const ExprPtr made = make({.kind = ExprKind::variable, .type = cell.type, .player = player, .cell = &cell});
    if (!player) cell.ownRead = made;
    return made;
}

ExprPtr Builder::assign(Cell& cell, ExprPtr value) {
    return make({.kind = ExprKind::assignment, .type = cell.type, .cell = &cell}, {&value, 1});
}

ExprPtr Builder::truth(ExprPtr value) {
    return value->type->kind == TypeKind::boolean ? value : binary(Operator::notEqual, value, integer(0));
}

ExprPtr Builder::wrapped(ExprPtr value, const Type& type) {
    if (type.kind == TypeKind::boolean) return retyped(truth(value), type);
    const bool fits = type.bits == 32 || value->type->kind == TypeKind::boolean || value->type->bits <= type.bits;
    if (fits) return retyped(value, type);
    if (type.bits == 8) return retyped(binary(Operator::bitAnd, value, integer(0xFF)), type);
    return retyped(binary(Operator::subtract,
                          binary(Operator::bitXor, binary(Operator::bitAnd, value, integer(0xFFFF)), integer(0x8000)),
                          integer(0x8000)),
                   type);
}

ExprPtr Builder::effect(Cell& cell, ExprPtr value) {
    return make({.kind = ExprKind::assignment, .isDiscarded = true, .type = cell.type, .cell = &cell}, {&value, 1});
}

// CNS has no comma operator, but it evaluates from left to right.
ExprPtr Builder::before(ExprPtr value, ExprPtr effect) {
    const ExprPtr zero = make({.kind = ExprKind::binary, .op = Operator::multiply, .type = &types_.integer},
                              std::array{integer(0), unary(Operator::logicalNot, effect)});
    return make({.kind = ExprKind::binary, .op = Operator::add, .type = value->type}, std::array{value, zero});
}

ExprPtr Builder::performing(ExprPtr effect) {
    return make({.kind = ExprKind::binary, .op = Operator::logicalOr, .type = &types_.boolean},
                std::array{effect, integer(1)});
}

} // namespace kiln::mtl
