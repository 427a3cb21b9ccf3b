#include "lang/mecl/sema/semantics.h"

#include "lang/mecl/catalogue.h"
#include "lang/mecl/format/meanings.h"
#include "support/searching.h"

namespace kiln::mecl {

using enum ExprKind;

ExprPtr Semantics::finish(Expr& expr) {
    for (const Expr* operand : expr.operands) {
        if (!operand) break;
        expr.writes = expr.writes || operand->writes;
        expr.draws = expr.draws || operand->draws;
        expr.depth = std::max<uint16_t>(expr.depth, operand->depth + 1);
        expr.span = expr.span ? expr.span.through(operand->span) : operand->span;
    }
    session_.enforce(limits::expressionDepth, expr.depth, expr.span);
    return &expr;
}

ExprPtr Semantics::make(ExprKind kind, Type type, std::initializer_list<ExprPtr> operands) {
    Expr& expr =
        *memory_.make(Expr{.kind = kind, .type = type, .writes = kind == store || kind == ExprKind::decrement});
    size_t count = 0;
    for (const ExprPtr operand : operands) expr.operands[count++] = operand;
    return finish(expr);
}

ExprPtr Semantics::number(Number value, Span span) {
    return new (memory_.allocate<Expr>(1))
        Expr{.type = value.isFloat ? Type::real : Type::integer, .value = value, .span = span};
}

ExprPtr Semantics::string(std::string_view text, Span span) {
    stringBytes_ += text.size();
    session_.enforce(limits::expandedText, stringBytes_, span);
    return make({.type = Type::string, .span = span, .text = memory_.keep(text)});
}

ExprPtr Semantics::temporary(Type type, Span span) {
    return make(
        {.kind = local, .type = type, .isLvalue = true, .value = Number::of(frame_.temporary(type)), .span = span});
}

ExprPtr Semantics::named(const Token& name) {
    if (const std::optional<NamedValue> known = tables_.value(name.text)) {
        if (session_.options.lint && tables_.keepsMistakes())
            if (const std::optional<NamedValue> right = tables_.game().value(name.text);
                right && mistakeOfMuaecl2(name.text) && (right->number != known->number || right->kind != known->kind))
                session_.report(say::wrongForGame, name.span, name.text,
                                right->isFloat() ? "an int" : std::to_string(known->number),
                                right->isFloat() ? "a float" : std::to_string(right->number));
        if (known->kind == NamedValue::Kind::fixedValue) return number(Number::of(known->number), name.span);
        return make({.kind = global,
                     .type = known->isFloat() ? Type::real : Type::integer,
                     .isLvalue = true,
                     .draws = known->isRandom(),
                     .value = Number::of(known->number),
                     .span = name.span});
    }
    const Frame::Local* variable = frame_.locals.find(name.text);
    if (!variable) {
        Speller speller(name.text);
        tables_.offerValues(speller.offerAll(frame_.locals));
        session_.reportUnknown("variable", name.span, speller).abandon();
    }
    session_.noteUse(name.span, name.text, variable->span);
    const auto at = [&](Type type, int32_t offset) {
        return make({.kind = local, .type = type, .isLvalue = true, .value = Number::of(offset), .span = name.span});
    };
    if (variable->type != Type::point) return at(variable->type, variable->offset);
    return asLvalue(make(pair, Type::point, {at(Type::real, variable->offset), at(Type::real, variable->offset + 4)}));
}

ExprPtr Semantics::asRvalue(ExprPtr expr) {
    if (!expr->isLvalue) return expr;
    Expr copy = *expr;
    copy.isLvalue = false;
    return make(copy);
}

ExprPtr Semantics::asLvalue(ExprPtr expr) {
    Expr copy = *expr;
    copy.isLvalue = true;
    return make(copy);
}

ExprPtr Semantics::then(ExprPtr effect, ExprPtr value) {
    if (!effect || !effect->hasEffects()) return value;
    const ExprPtr result = value->kind == pair
                               ? make(pair, Type::point, {then(effect, value->operands[0]), value->operands[1]})
                               : make(sequence, value->type, {effect, value});
    return value->isLvalue ? asLvalue(result) : result;
}

ExprPtr Semantics::typedPointee(ExprPtr target, Type type) {
    ExprPtr pointer = target->operands[0];
    if (type != Type::point) return asLvalue(make(pointee, type, {pointer}));
    const ExprPtr work = settle({&pointer, 1});
    const ExprPtr next = binary(Operator::plus, pointer->span, pointer, number(Number::of(4), pointer->span));
    return then(work, asLvalue(make(pair, Type::point,
                                    {asLvalue(make(pointee, Type::real, {pointer})),
                                     asLvalue(make(pointee, Type::real, {next}))})));
}

ExprPtr Semantics::cast(ExprPtr operand, Type type, Span span) {
    if (operand->type == Type::unknown && type != Type::string) return asRvalue(typedPointee(operand, type));
    if (operand->type == type) return asRvalue(operand);
    const auto isNumber = [](Type candidate) { return candidate == Type::integer || candidate == Type::real; };
    if (!isNumber(type) || !isNumber(operand->type))
        session_.fail(say::badOperands, span, formatted("({})", nameOf(type)), nameOf(operand->type));
    if (settings_.isExact) return make(ExprKind::cast, type, {operand});
    if (operand->isConstant()) return number(operand->value.as(type == Type::real), operand->span);
    if (operand->kind != ExprKind::difficulty) return make(ExprKind::cast, type, {operand});
    const auto& [easy, normal, hard, lunatic] = operand->operands;
    return make(operand->kind, type,
                {cast(easy, type, span), cast(normal, type, span), cast(hard, type, span), cast(lunatic, type, span)});
}

ExprPtr Semantics::convert(ExprPtr value, Type type, std::string_view what) {
    if (value->type == type) return value;
    const char kind = static_cast<char>(type);
    if (conversionCost({&value, 1}, {&kind, 1}) < 0) {
        Report report = session_.report(say::typeMismatch, value->span, what, nameOf(type), nameOf(value->type));
        if (type == Type::integer && value->isFloat()) report.note({}, "(int) cuts a float toward zero");
        report.abandon();
    }
    return cast(value, type, value->span);
}

ExprPtr Semantics::difficulty(std::array<ExprPtr, 4> choices) {
    Type type = Type::integer;
    for (const ExprPtr choice : choices)
        if (choice->type != Type::integer && choice->type != Type::unknown && choice->type != Type::nothing)
            type = choice->type;
    for (ExprPtr& choice : choices) choice = convert(choice, type, "this difficulty's value");
    const auto& [easy, normal, hard, lunatic] = choices;
    const auto sameAsEasy = [&](ExprPtr choice) {
        return choice->isConstant() && choice->value.bits == choices[0]->value.bits && choice->text == choices[0]->text;
    };
    if (!settings_.isExact && allOf(choices, sameAsEasy)) return easy;
    if (type != Type::point) return make(ExprKind::difficulty, type, {easy, normal, hard, lunatic});
    const auto part = [&](size_t axis) {
        return difficulty({choices[0]->operands[axis], choices[1]->operands[axis], choices[2]->operands[axis],
                           choices[3]->operands[axis]});
    };
    return make(pair, type, {part(0), part(1)});
}

ExprPtr Semantics::maskedDifficulty(std::span<const ExprPtr> choices, uint32_t masks) {
    Expr expr{.kind = ExprKind::difficulty,
              .type = anyOf(choices, &Expr::isFloat) ? Type::real : Type::integer,
              .value = {false, masks}};
    for (size_t index = 0; index < choices.size(); ++index)
        expr.operands[index] = convert(choices[index], expr.type, "this difficulty's value");
    return make(expr);
}

ExprPtr Semantics::operate(std::string_view name, Span at, std::span<const ExprPtr> operands) {
    const Operation* best = nullptr;
    int64_t least = INT64_MAX;
    for (const Operation& candidate : operationsNamed(name))
        if (const int64_t cost = conversionCost(operands, candidate.operands); cost >= 0 && cost < least) {
            best = &candidate;
            least = cost;
        }
    if (!best && isName(name)) reportNoOverload(say::noOverloadFits, {name, at}, operands).abandon();
    if (!best)
        session_.fail(say::badOperands, at, name,
                      operands.size() == 1
                          ? std::string(nameOf(operands[0]->type))
                          : formatted("{} and {}", nameOf(operands[0]->type), nameOf(operands[1]->type)));

    Expr expr{.kind = operation,
              .type = static_cast<Type>(best->result),
              .meaning = best->meaning,
              .span = best->level != notInfix ? operands[0]->span : at};
    for (size_t index = 0; index < operands.size(); ++index)
        expr.operands[index] = convert(operands[index], static_cast<Type>(best->operands[index]), "");
    const Expr& last = expr[operands.size() - 1];
    if (best->meaning == op::negateFloat && !tables_.game().instructionFor(op::negateFloat) &&
        (!last.isConstant() || settings_.isExact))
        return operate("-", at, std::array{number(Number::of(0.0F), at), expr.operands[0]});
    if (!last.isConstant() || settings_.isExact) return make(expr);
    const std::optional<Number> folded = compute(*best, expr[0].isConstant() ? expr[0].value : Number{}, last.value);
    if (!folded) session_.fail(say::divisionByZero, at);
    return expr[0].isConstant() ? number(*folded, expr.span.through(last.span)) : make(expr);
}

ExprPtr Semantics::prefix(Operator op, Span at, ExprPtr operand) {
    if (op == Operator::multiply)
        return asLvalue(make(pointee, Type::unknown, {convert(operand, Type::integer, "a pointer")}));
    if (op == Operator::minus && operand->type == Type::point)
        return make(pair, Type::point, {prefix(op, at, operand->operands[0]), prefix(op, at, operand->operands[1])});
    if (op != Operator::bitAnd) return operate(spellingOf(op), at, {&operand, 1});
    if (!operand->isLvalue) session_.fail(say::notAnLvalue, at.through(operand->span), spellingOf(op));
    ExprPtr place = operand->kind == pair ? operand->operands[0] : operand;
    const ExprPtr work = splitPlace(place, false);
    return then(work, place->kind == pointee
                          ? asRvalue(place->operands[0])
                          : make({.kind = address,
                                  .type = Type::integer,
                                  .value = place->value.as(place->kind == global && place->isFloat()),
                                  .span = at}));
}

ExprPtr Semantics::shortCircuit(bool either, ExprPtr left, ExprPtr right) {
    left = convert(left, Type::integer, "a condition");
    right = convert(right, Type::integer, "a condition");
    if (!left->isConstant()) return make(either ? shortOr : shortAnd, Type::integer, {left, right});
    if ((left->value.bits != 0) == either) return number(Number::of(int32_t{either}), left->span);
    return binary(Operator::notEqual, right->span, right, number({}, right->span));
}

ExprPtr Semantics::onStrings(Operator op, Span at, ExprPtr left, ExprPtr right) {
    if (!left->isConstant() || !right->isConstant() || left->type != right->type ||
        (op != Operator::plus && !compares(op)))
        session_.fail(say::badOperands, at, spellingOf(op),
                      formatted("{} and {}", nameOf(left->type), nameOf(right->type)));
    if (op == Operator::plus)
        return string(std::string(left->text).append(right->text), left->span.through(right->span));
    return binary(op, at, number(Number::of(left->text.compare(right->text)), left->span), number({}, right->span));
}

ExprPtr Semantics::binary(Operator op, Span at, ExprPtr left, ExprPtr right) {
    if (op == Operator::shortAnd || op == Operator::shortOr) return shortCircuit(op == Operator::shortOr, left, right);
    if (left->type == Type::string || right->type == Type::string) return onStrings(op, at, left, right);
    if (left->type == Type::point || right->type == Type::point) return onPoints(op, at, left, right);
    return operate(spellingOf(op), at, std::array{left, right});
}

ExprPtr Semantics::settle(std::span<ExprPtr> values) {
    ExprPtr work = nullptr;
    for (size_t index = 0; index < values.size(); ++index) {
        ExprPtr& value = values[index];
        const bool overwritten = std::any_of(values.begin() + static_cast<ptrdiff_t>(index), values.end(),
                                             [](ExprPtr later) { return later->writes; });
        if (value->isConstant() || (value->isVariable() && !value->draws && !overwritten)) continue;
        const ExprPtr kept = temporary(value->type, value->span);
        work = then(work, make(store, Type::nothing, {kept, value}));
        value = kept;
    }
    return work;
}

ExprPtr Semantics::splitPlace(ExprPtr& place, bool beforeWrites) {
    ExprPtr work = nullptr;
    for (; place->kind == sequence; place = place->operands[1]) work = then(work, place->operands[0]);
    if (place->kind != pointee || (!beforeWrites && !place->hasEffects())) return work;
    const ExprPtr pointer = temporary(Type::integer, place->span);
    work = then(work, make(store, Type::nothing, {pointer, place->operands[0]}));
    place = asLvalue(make(pointee, place->type, {pointer}));
    return work;
}

ExprPtr Semantics::assign(Operator op, Span at, ExprPtr target, ExprPtr value) {
    if (!target->isLvalue) session_.fail(say::notAnLvalue, target->span, formatted("{}=", spellingOf(op)));
    if (target->type == Type::unknown)
        target = typedPointee(target, value->isFloat() || value->type == Type::point ? value->type : Type::integer);
    if (target->type != Type::point) {
        const ExprPtr work = splitPlace(target, value->writes);
        value = convert(op == Operator::none ? value : binary(op, at, target, value), target->type, "this value");
        return then(work, then(make(store, Type::nothing, {target, value}), target));
    }
    auto [x, y, unusedThird, unusedFourth] = target->operands;
    ExprPtr work = splitPlace(x, value->writes);
    if (const ExprPtr more = splitPlace(y, value->writes)) work = then(work, more);
    target = asLvalue(make(pair, Type::point, {x, y}));
    value = convert(op == Operator::none ? value : binary(op, at, target, value), Type::point, "this value");
    return then(work, then(make(store, Type::nothing, {x, y, value->operands[0], value->operands[1]}), target));
}

ExprPtr Semantics::decrement(ExprPtr target, Span at) {
    if (!target->isLvalue || !target->isVariable()) session_.fail(say::notAnLvalue, at, "--");
    if (target->isFloat()) session_.fail(say::badOperands, at, "--", "float");
    return make(ExprKind::decrement, Type::integer, {target});
}

} // namespace kiln::mecl
