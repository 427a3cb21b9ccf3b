#include "lang/mecl/sema/semantics.h"
#include "support/searching.h"

// Stock th15 knows no points, so each operation is done on the two floats.
namespace kiln::mecl {

ExprPtr Semantics::point(ExprPtr x, ExprPtr y) {
    return make(ExprKind::pair, Type::point,
                {asRvalue(convert(x, Type::real, "a point's x")), asRvalue(convert(y, Type::real, "a point's y"))});
}

ExprPtr Semantics::member(ExprPtr whole, const Token& name) {
    if (whole->type != Type::point && whole->type != Type::unknown)
        session_.fail(say::badOperands, name.span, ".", nameOf(whole->type));
    if (!name.is("x") && !name.is("y")) session_.reportUnknown("member", name.span, Speller(name.text)).abandon();
    if (whole->type == Type::unknown) whole = typedPointee(whole, Type::point);
    std::array parts{whole->operands[0], whole->operands[1]};
    const ExprPtr work = parts[1]->hasEffects() ? settle(parts) : nullptr;
    const ExprPtr part = then(work, name.is("x") ? parts[0] : then(parts[0], parts[1]));
    return whole->isLvalue ? part : asRvalue(part);
}

ExprPtr Semantics::onPoints(Operator op, Span at, ExprPtr left, ExprPtr right) {
    const bool scales = op == Operator::multiply || op == Operator::divide;
    const bool scalarFirst = op == Operator::multiply && right->type == Type::point;
    std::string_view kinds = scalarFirst ? "fp" : "pf";
    if (!scales) kinds = "pp";
    if ((!scales && !compares(op) && op != Operator::plus && op != Operator::minus) ||
        conversionCost(std::array{left, right}, kinds) < 0)
        session_.fail(say::badOperands, at, spellingOf(op),
                      formatted("{} and {}", nameOf(left->type), nameOf(right->type)));

    std::vector<ExprPtr> parts;
    for (const auto& [operand, kind] : {std::pair(left, kinds[0]), std::pair(right, kinds[1])}) {
        const ExprPtr converted = convert(operand, static_cast<Type>(kind), "");
        if (kind == 'f')
            parts.push_back(converted);
        else
            parts.insert(parts.end(), {converted->operands[0], converted->operands[1]});
    }
    // The parts are used out of order, and some of them twice.
    const bool settlesAll = orders(op) || anyOf(parts, [](ExprPtr part) { return part->hasEffects(); });
    ExprPtr work = settlesAll ? settle(parts) : nullptr;
    if (scales) {
        const auto scalar = parts.begin() + (scalarFirst ? 0 : 2);
        if (!settlesAll) work = settle({&*scalar, 1});
        parts.insert(scalar, *scalar);
    }

    const auto onAxis = [&](Operator axisOp, size_t axis) { return binary(axisOp, at, parts[axis], parts[axis + 2]); };
    if (orders(op)) {
        // Points are ordered by x, and then by y.
        const Operator strict = op == Operator::less || op == Operator::atMost ? Operator::less : Operator::greater;
        const ExprPtr byY = binary(Operator::logicalAnd, at, onAxis(Operator::equal, 0), onAxis(op, 1));
        return then(work, binary(Operator::logicalOr, at, onAxis(strict, 0), byY));
    }
    if (compares(op))
        return then(work, binary(op == Operator::equal ? Operator::logicalAnd : Operator::logicalOr, at, onAxis(op, 0),
                                 onAxis(op, 1)));
    return then(work, make(ExprKind::pair, Type::point, {onAxis(op, 0), onAxis(op, 1)}));
}

} // namespace kiln::mecl
