#include "lang/mtl/engine/script/operators.h"

#include "lang/mtl/engine/script/controller_args.h"
#include "support/portable_math.h"

#include <cmath>
#include <functional>
#include <numbers>

namespace kiln::mtl::engine::operators {
namespace {

template <Arithmetic arithmetic> Scalar checked(float value) {
    const bool fails = arithmetic == Arithmetic::strict ? !std::isfinite(value) : std::isnan(value);
    return fails ? Scalar::bottom() : value;
}

template <char op> struct OfNumbers {
    template <Arithmetic arithmetic> static Scalar apply(Scalar a, Scalar b) {
        if (!a.isReal() && !b.isReal())
            return op == '/' && b.integer() == 0 ? Scalar::bottom() : applyInt32(op, a.integer(), b.integer());
        const float x = a.real();
        const float y = b.real();
        if (op == '+') return checked<arithmetic>(x + y);
        if (op == '-') return checked<arithmetic>(x - y);
        if (op == '*') return checked<arithmetic>(x * y);
        return y == 0 ? Scalar::bottom() : checked<arithmetic>(x / y);
    }
};

/// Ikemen cuts a float to fit.
template <char op> struct OfIntegers {
    template <Arithmetic arithmetic> static Scalar apply(Scalar a, Scalar b) {
        if ((arithmetic == Arithmetic::strict && (a.isReal() || b.isReal())) || (op == '%' && b.integer() == 0))
            return Scalar::bottom();
        return applyInt32(op, a.integer(), b.integer());
    }
};

template <class Order> struct Comparison {
    template <Arithmetic> static Scalar apply(Scalar a, Scalar b) {
        return a.isReal() || b.isReal() ? Order{}(a.real(), b.real()) : Order{}(a.integer(), b.integer());
    }
};

template <class Logic> struct Logical {
    template <Arithmetic> static Scalar apply(Scalar a, Scalar b) { return Logic{}(a.isTrue(), b.isTrue()); }
};

template <bool isOld> struct Power {
    template <Arithmetic arithmetic> static Scalar apply(Scalar a, Scalar b) {
        if (a.isReal() || b.isReal() || b.integer() < 0) return checked<arithmetic>(portable::pow(a.real(), b.real()));
        if (arithmetic == Arithmetic::strict) return nearestInteger(portable::pow<double>(a.integer(), b.integer()));
        return integerPower(a.integer(), static_cast<uint32_t>(b.integer()), isOld);
    }
};

template <class Operation, Arithmetic arithmetic, bool rightIsConstant>
Scalar combine(const Node& node, Match& match, Entity&) {
    const Scalar a = evaluate(*node.left, match);
    const Scalar b = rightIsConstant ? node.constant : evaluate(*node.right, match);
    if (arithmetic == Arithmetic::strict && (a.isBottom() || b.isBottom())) return Scalar::bottom();
    return Operation::template apply<arithmetic>(a, b);
}

template <class Operation> Evaluator chosen(Choice choice) {
    if (choice.arithmetic == Arithmetic::strict)
        return choice.rightIsConstant ? combine<Operation, Arithmetic::strict, true>
                                      : combine<Operation, Arithmetic::strict, false>;
    return choice.rightIsConstant ? combine<Operation, Arithmetic::lenient, true>
                                  : combine<Operation, Arithmetic::lenient, false>;
}

/// `&&` or `||`, where the right side need not be looked at once the left has `decided`.
template <bool decided> Scalar shortCircuit(const Node& node, Match& match, Entity&) {
    return evaluate(*node.left, match).isTrue() == decided ? decided : evaluate(*node.right, match).isTrue();
}

template <bool decided> Scalar lazily(const Node& node, Match& match, Entity&) {
    const Scalar first = evaluate(*node.left, match);
    return first.isTrue() == decided ? first : evaluate(*node.right, match);
}

template <char op, Arithmetic arithmetic> Scalar prefixed(const Node& node, Match& match, Entity&) {
    const Scalar value = evaluate(*node.left, match);
    if (arithmetic == Arithmetic::strict && (value.isBottom() || (op == '~' && value.isReal())))
        return Scalar::bottom();
    if (op == '!') return !value.isTrue();
    if (op == '~') return ~value.integer();
    return value.isReal() ? Scalar(-value.real()) : applyInt32('-', 0, value.integer());
}

template <Arithmetic arithmetic> Evaluator prefixOf(Operator op) {
    if (op == Operator::logicalNot) return prefixed<'!', arithmetic>;
    return op == Operator::bitNot ? prefixed<'~', arithmetic> : prefixed<'-', arithmetic>;
}

enum IntervalForm : int32_t { includesLow = 1, includesHigh = 2, wantsInside = 4 };

template <Arithmetic arithmetic> Scalar within(const Node& node, Match& match, Entity&) {
    const Scalar value = evaluate(*node.left, match);
    const Scalar low = evaluateUsuallyLiteral(*node.right->left, match);
    const Scalar high = evaluateUsuallyLiteral(*node.right->right, match);
    const int32_t form = node.constant.code();
    if (value.isBottom() || low.isBottom() || high.isBottom())
        return arithmetic == Arithmetic::strict || (form & wantsInside) != 0 ? Scalar::bottom() : true;
    const auto isBelow = [&](Scalar a, Scalar b, IntervalForm mayEqual) {
        return ((form & mayEqual) != 0 ? Comparison<std::less_equal<>>::apply<arithmetic>(a, b)
                                       : Comparison<std::less<>>::apply<arithmetic>(a, b))
            .isTrue();
    };
    return (isBelow(low, value, includesLow) && isBelow(value, high, includesHigh)) == ((form & wantsInside) != 0);
}

template <Arithmetic arithmetic> Scalar chooseEagerly(const Node& node, Match& match, Entity&) {
    const Scalar test = evaluate(*node.left, match);
    const Scalar yes = evaluate(*node.right->left, match);
    const Scalar no = evaluate(*node.right->right, match);
    if (arithmetic == Arithmetic::strict && test.isBottom()) return test;
    return test.isTrue() ? yes : no;
}

template <Arithmetic arithmetic> Scalar chooseLazily(const Node& node, Match& match, Entity&) {
    const Scalar test = evaluate(*node.left, match);
    if (arithmetic == Arithmetic::strict && test.isBottom()) return test;
    return evaluate(*(test.isTrue() ? node.right->left : node.right->right), match);
}

template <double (*compute)(double), Arithmetic arithmetic> Scalar applied(const Node& node, Match& match, Entity&) {
    const Scalar value = evaluate(*node.left, match);
    return value.isBottom() ? value : checked<arithmetic>(narrowToFloat(compute(value.real())));
}

double positiveLog(double value) { return value > 0 ? portable::log(value) : NAN; }

template <Arithmetic arithmetic> Scalar logarithm(const Node& node, Match& match, Entity&) {
    const double base = positiveLog(evaluate(*node.left, match).real());
    return checked<arithmetic>(narrowToFloat(positiveLog(evaluate(*node.right, match).real()) / base));
}

Scalar magnitude(const Node& node, Match& match, Entity&) {
    const Scalar value = evaluate(*node.left, match);
    if (value.isReal()) return std::abs(value.real());
    return value.integer() < 0 ? applyInt32('-', 0, value.integer()) : value;
}

template <bool upward> Scalar rounded(const Node& node, Match& match, Entity&) {
    const Scalar value = evaluate(*node.left, match);
    if (!value.isReal()) return value;
    return truncateToInt32(upward ? std::ceil(value.real()) : std::floor(value.real()));
}

/// Makes an evaluator of a function of the match and three numbers. Numbers that are left out are 0.
template <class Compute> constexpr Evaluator ofNumbers(Compute) {
    return [](const Node& node, Match& match, Entity&) {
        bool fails = false;
        const auto valueOf = [&](const Node* operand) {
            const Scalar value = operand ? evaluate(*operand, match) : Scalar();
            fails = fails || value.isBottom();
            return value.isReal() ? double{value.real()} : value.integer();
        };
        const double first = valueOf(node.left);
        const double second = valueOf(node.right->left);
        const double third = valueOf(node.right->right);
        if (fails) return Scalar::bottom();
        const auto result = Compute{}(match, first, second, third);
        if constexpr (std::is_integral_v<decltype(result)>)
            return Scalar(result);
        else
            return checked<Arithmetic::lenient>(narrowToFloat(result));
    };
}

template <Arithmetic arithmetic> Evaluator mugenFunctionOf(TriggerId trigger) {
    switch (trigger) {
    case TriggerId::abs: return magnitude;
    case TriggerId::floor: return rounded<false>;
    case TriggerId::ceil: return rounded<true>;
    case TriggerId::sin: return applied<portable::sin<double>, arithmetic>;
    case TriggerId::cos: return applied<portable::cos<double>, arithmetic>;
    case TriggerId::tan: return applied<portable::tan<double>, arithmetic>;
    case TriggerId::asin: return applied<portable::asin<double>, arithmetic>;
    case TriggerId::acos: return applied<portable::acos<double>, arithmetic>;
    case TriggerId::atan: return applied<portable::atan<double>, arithmetic>;
    case TriggerId::exp: return applied<portable::exp<double>, arithmetic>;
    case TriggerId::ln: return applied<positiveLog, arithmetic>;
    case TriggerId::log: return logarithm<arithmetic>;
    default: return nullptr;
    }
}

} // namespace

Scalar literal(const Node& node, Match&, Entity&) { return node.constant; }

Evaluator unary(Operator op, Arithmetic arithmetic) {
    return arithmetic == Arithmetic::strict ? prefixOf<Arithmetic::strict>(op) : prefixOf<Arithmetic::lenient>(op);
}

Evaluator binary(Operator op, Choice choice) {
    const bool mayStop = choice.arithmetic == Arithmetic::lenient && choice.rightIsPure && !choice.rightIsConstant;
    switch (op) {
    case Operator::add: return chosen<OfNumbers<'+'>>(choice);
    case Operator::subtract: return chosen<OfNumbers<'-'>>(choice);
    case Operator::multiply: return chosen<OfNumbers<'*'>>(choice);
    case Operator::divide: return chosen<OfNumbers<'/'>>(choice);
    case Operator::remainder: return chosen<OfIntegers<'%'>>(choice);
    case Operator::power: return choice.isOld ? chosen<Power<true>>(choice) : chosen<Power<false>>(choice);
    case Operator::bitAnd: return chosen<OfIntegers<'&'>>(choice);
    case Operator::bitOr: return chosen<OfIntegers<'|'>>(choice);
    case Operator::bitXor: return chosen<OfIntegers<'^'>>(choice);
    case Operator::logicalAnd: return mayStop ? shortCircuit<false> : chosen<Logical<std::logical_and<>>>(choice);
    case Operator::logicalOr: return mayStop ? shortCircuit<true> : chosen<Logical<std::logical_or<>>>(choice);
    case Operator::logicalXor: return chosen<Logical<std::not_equal_to<>>>(choice);
    case Operator::andThen: return lazily<false>;
    case Operator::orElse: return lazily<true>;
    case Operator::less: return chosen<Comparison<std::less<>>>(choice);
    case Operator::lessOrEqual: return chosen<Comparison<std::less_equal<>>>(choice);
    case Operator::greater: return chosen<Comparison<std::greater<>>>(choice);
    case Operator::greaterOrEqual: return chosen<Comparison<std::greater_equal<>>>(choice);
    case Operator::notEqual: return chosen<Comparison<std::not_equal_to<>>>(choice);
    default: return chosen<Comparison<std::equal_to<>>>(choice);
    }
}

Node interval(Operator op, Bounds bounds, Arithmetic arithmetic) {
    const int32_t bits = (bounds.includesLow ? includesLow : 0) | (bounds.includesHigh ? includesHigh : 0) |
                         (op == Operator::equal ? wantsInside : 0);
    return {.evaluator = arithmetic == Arithmetic::strict ? within<Arithmetic::strict> : within<Arithmetic::lenient>,
            .constant = bits};
}

Evaluator select(bool isLazy, Arithmetic arithmetic) {
    if (arithmetic == Arithmetic::strict)
        return isLazy ? chooseLazily<Arithmetic::strict> : chooseEagerly<Arithmetic::strict>;
    return isLazy ? chooseLazily<Arithmetic::lenient> : chooseEagerly<Arithmetic::lenient>;
}

Evaluator function(TriggerId trigger, Arithmetic arithmetic) {
    return arithmetic == Arithmetic::strict ? mugenFunctionOf<Arithmetic::strict>(trigger)
                                            : mugenFunctionOf<Arithmetic::lenient>(trigger);
}

Evaluator ikemenFunction(TriggerId trigger) {
    constexpr double halfTurn = 180;
    switch (trigger) {
    case TriggerId::Float: return ofNumbers([](Match&, double a, double, double) { return a; });
    case TriggerId::Max: return ofNumbers([](Match&, double a, double b, double) { return std::max(a, b); });
    case TriggerId::Min: return ofNumbers([](Match&, double a, double b, double) { return std::min(a, b); });
    case TriggerId::Clamp:
        return ofNumbers([](Match&, double a, double low, double high) { return a <= low ? low : std::min(a, high); });
    case TriggerId::Sign:
        return ofNumbers([](Match&, double a, double, double) { return int32_t{a > 0} - int32_t{a < 0}; });
    case TriggerId::Rad:
        return ofNumbers([](Match&, double a, double, double) { return a * std::numbers::pi / halfTurn; });
    case TriggerId::Deg:
        return ofNumbers([](Match&, double a, double, double) { return a * halfTurn / std::numbers::pi; });
    case TriggerId::Atan2: return ofNumbers([](Match&, double y, double x, double) { return portable::atan2(y, x); });
    case TriggerId::Lerp:
        return ofNumbers(
            [](Match&, double a, double b, double part) { return a + (b - a) * std::clamp(part, 0.0, 1.0); });
    case TriggerId::Round:
        return ofNumbers([](Match&, double a, double places, double) {
            const double unit = portable::pow(10.0, places);
            return std::floor(a * unit + 0.5) / unit;
        });
    case TriggerId::RandomRange:
        return ofNumbers([](Match& match, double a, double b, double) {
            return match.state.random.between(truncateToInt32(a), truncateToInt32(b));
        });
    default: return nullptr;
    }
}

} // namespace kiln::mtl::engine::operators
