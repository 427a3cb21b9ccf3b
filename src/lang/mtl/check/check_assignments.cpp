#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::mtl {

int Checker::conversionCost(const Expr& value, const Type& type) const {
    // The costs run from the best fit to the worst.
    enum Cost : int { impossible = -1, exact, sameKind, widening, toInt, toFloat, intoUnion };
    const Type& from = *value.type;
    if (&from == &type || value.isPending()) return exact;
    if (value.isLiteral && type.isInteger()) return sameKind;
    if (type.hasMember(from) || from.hasMember(type)) return widening;
    if (type.kind == TypeKind::choice) {
        const auto fits = [&](const Type::Member& member) { return conversionCost(value, *member.type) >= 0; };
        return anyOf(type.members, fits) ? intoUnion : impossible;
    }
    if (type.kind == TypeKind::real) return from.isNumber() ? toFloat : impossible;
    if (&type == &types_.integer && (from.isEnumerated() || from.kind == TypeKind::typeName)) return toInt;
    if (!from.isInteger() || !type.isInteger() || program_.strict.noImplicitConversion) return impossible;
    if (type.kind == TypeKind::integer && from.bits <= type.bits) return type.bits == 32 ? toInt : widening;
    return from.kind == TypeKind::boolean && type.kind == TypeKind::boolean ? sameKind : impossible;
}

ExprPtr Checker::convert(ExprPtr value, const Type& type, Span span, std::string_view what) {
    const Type& from = *value->type;
    if (value->isPending()) return placeholder(type);
    if (conversionCost(*value, type) < 0) {
        Report report = session_.report(say::typeMismatch, span, what, type.name, from.name);
        if (from.kind == TypeKind::real && type.isInteger())
            report.note({}, "floor() and ceil() make an int of a float");
        report.abandon();
    }
    // A union keeps the value's own type, so that each use computes as that type does.
    if (type.kind == TypeKind::choice || (&from == &type && !value->isLiteral)) return value;
    if (value->kind == ExprKind::typeName) return asNumber(value, span, what);
    if (type.kind == TypeKind::real)
        return value->isNumber() ? build_.number(value->number, type)
                                 : build_.binary(Operator::multiply, value, build_.number(1, type));
    if (from.isFloat()) return build_.trigger(TriggerId::floor, type, {&value, 1});
    if (!value->isLiteral) return build_.retyped(value, type);
    const int32_t kept = type.wrap(value->integer());
    if (kept != value->integer()) session_.report(say::literalWraps, span, value->integer(), type.name, kept);
    return build_.number(kept, type);
}

ExprPtr Checker::passToEngine(ExprPtr value, const Type& type, Span span, std::string_view what) {
    if (!type.isNumber()) return convert(value, type, span, what);
    value = asNumber(value, span, what);
    if (type.kind != TypeKind::integer || value->type->kind != TypeKind::real) return value;
    if (program_.isMtl()) return convert(value, type, span, what);
    // A computed float may well be whole.
    if (value->isNumber() && value->number != std::floor(value->number) && !isSwitchedOff)
        session_.report(say::floatCut, span, what);
    return value;
}

ExprPtr Checker::forStoring(ExprPtr value, const Type& type, Span span, std::string_view name) {
    // The engine converts on the way into an fvar, and the store into a narrow variable wraps.
    if (type.isFloat() && value->type->isNumber()) return value;
    if (type.kind == TypeKind::integer && value->type->kind == TypeKind::integer && !value->isLiteral &&
        !program_.strict.noImplicitConversion)
        return value;
    return conversionCost(*value, type) >= 0 ? convert(value, type, span, "")
                                             : convert(value, type, span, formatted("a value for '{}'", name));
}

void Checker::inferType(Variable& variable, ExprPtr value, Span span) {
    if (!variable.type && !value->isPending())
        program_.setType(variable, value->kind == ExprKind::typeName ? types_.integer : *value->type, span);
}

ExprPtr Checker::store(Exprs places, Exprs values) {
    ExprPtr inner = nullptr;
    for (size_t index = places.size(); index-- > 0;) {
        const ExprPtr value = inner ? build_.before(values[index], inner) : values[index];
        inner = index == 0 ? build_.assign(*places[index]->cell, value) : build_.effect(*places[index]->cell, value);
    }
    return inner;
}

void Checker::noteNumberedUse(const BankSpec& bank, ExprPtr index, Span span, const Context& context, bool isSet) {
    if (index->isNumber() && index->number >= bank.size && program_.target.isIkemen) {
        int32_t& highest = program_.character.numbered[bank.bank].highest;
        highest = std::max(highest, index->integer());
        return;
    }
    if (index->isNumber() && (index->number < 0 || index->number >= bank.size)) {
        session_.report(program_.tolerable(say::outOfRange), span, formatted("this {}'s number", bank.name),
                        index->number, 0, bank.size - 1);
        if (program_.isMtl()) throw Abandoned{};
        return;
    }
    Mentions& mentions = program_.character.mentions;
    NumberedUse& use = program_.character.numbered[bank.bank];
    if (isSet) mentions.setSlots[bank.bank] |= index->isNumber() ? slotBit(index->integer()) : allSlots;
    // An opponent's variables are not this character's.
    if (unknown == Unknown::ignore || index->isPending() || context.asked == anyone) return;
    if (!index->isNumber()) {
        if (!use.computedIndex) use.computedIndex = span;
        return;
    }
    const SlotSet bit = slotBit(index->integer());
    use.slots |= bit;
    if (!session_.options.lint || isSwitchedOff ||
        ((mentions.setSlots[bank.bank] | mentions.readSlots[bank.bank]) & bit) != 0)
        return;
    mentions.slotReads.push_back({{bank.bank, index->integer()}, span, state});
    if (state && state->number < 0) mentions.readSlots[bank.bank] |= bit;
}

/// Checks an assignment to `var(n)` and its like, or to a map. Returns null for any other target.
ExprPtr Checker::assignInEngine(const Syntax& target, const Syntax& source, const Context& context) {
    const Syntax* variable = &target;
    while (variable->kind == SyntaxKind::redirect) variable = variable->operands[1];
    if (variable->kind != SyntaxKind::call || !variable->trigger ||
        !(bankOf(variable->trigger->id) || variable->is(TriggerId::Map)))
        return nullptr;
    const bool isRedirected = variable != &target;
    if ((isRedirected || context.player) && program_.isMtl() && !program_.target.isIkemen) return nullptr;
    if (isRedirected) program_.noteIkemens(target.span, "assigning through a redirect");
    assigned_ = variable;
    const ExprPtr place = check(target, context);
    assigned_ = nullptr;
    const ExprPtr value =
        passToEngine(check(source, context), *place->type, source.span, formatted("a {}", variable->text));
    return build_.make({.kind = ExprKind::assignment, .type = place->type}, std::array{place, value});
}

ExprPtr Checker::assign(const Syntax& target, const Syntax& source, const Context& context, bool adds) {
    if (const ExprPtr stored = assignInEngine(target, source, context)) return stored;
    if (!program_.isMtl() || (target.kind != SyntaxKind::name && target.kind != SyntaxKind::member))
        session_.fail(say::cannotAssign, target.span,
                      target.kind == SyntaxKind::redirect
                          ? "the engine cannot set another player's variable in an expression"
                          : "it is not a variable");
    rewritten = true;
    Variable* variable = target.kind == SyntaxKind::name ? findVariable(target.text, context) : nullptr;
    const bool isNew =
        !variable && target.kind == SyntaxKind::name && isName(target.text) && !isKnownName(target.text, context);
    ExprPtr value = nullptr;
    if ((isNew || (variable && !variable->type)) && !adds) {
        value = check(source, context.outside());
        if (unknown == Unknown::ignore) return value;
        if (isNew)
            variable = program_.character.globals.insert(target.text, nullptr).first =
                &program_.character.variables.emplace_back(Variable{target.text, target.span});
        inferType(*variable, value, source.span);
    }
    const ExprPtr place = check(target, context);
    if (!value) value = check(source, context.outside(), place->type);
    const Exprs places = scalarsOf(place);
    if (place->isPending() || places[0]->kind == ExprKind::opaque) return place;
    if (!allOf(places, [](ExprPtr scalar) { return scalar->kind == ExprKind::variable; }))
        session_.fail(say::cannotAssign, target.span, "it is not a variable");
    for (const ExprPtr scalar : places) scalar->cell->isSet = true;
    if (adds)
        value = build_.binary(Operator::add, asNumber(place, target.span, "this variable"),
                              asNumber(value, source.span, "this value"));
    value = forStoring(value, *place->type, source.span, session_.sources.text(target.span));
    const ExprPtr stored = store(places, scalarsOf(value));
    if (place->kind != ExprKind::list || asController) return stored;
    return build_.make({.kind = ExprKind::binary, .op = Operator::logicalOr, .type = &types_.boolean},
                       std::array{stored, build_.integer(1)});
}

} // namespace kiln::mtl
