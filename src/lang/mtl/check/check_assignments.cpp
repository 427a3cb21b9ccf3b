#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/searching.h"

#include <cmath>

namespace kiln::mtl {

int Checker::conversionCost(const Value& value, const Type& type) const {
    const Type& from = *value.type;
    if (&from == &type || value.isPending()) return 0;
    if (value.isLiteral && type.isInteger()) return 1;
    if (type.hasMember(from) || from.hasMember(type)) return 2;
    if (type.kind == TypeKind::choice) {
        const auto fits = [&](const Type::Member& member) { return conversionCost(value, *member.type) >= 0; };
        return anyOf(type.members, fits) ? 5 : -1;
    }
    if (type.kind == TypeKind::real) return from.isNumber() ? 4 : -1;
    if (&type == &types_.integer && (from.isEnumerated() || from.kind == TypeKind::typeName)) return 3;
    if (!from.isInteger() || !type.isInteger() || program_.strict.noImplicitConversion) return -1;
    if (type.kind == TypeKind::integer) return from.bits <= type.bits ? (type.bits == 32 ? 3 : 2) : -1;
    return from.kind == TypeKind::boolean && type.kind == TypeKind::boolean ? 1 : -1;
}

ValuePtr Checker::convert(ValuePtr value, const Type& type, Span span, std::string_view what) {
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
    if (value->kind == ValueKind::typeName) return asNumber(value, span, what);
    if (type.kind == TypeKind::real)
        return value->isNumber() ? build_.number(value->number, type)
                                 : build_.binary("*", value, build_.number(1, type));
    if (from.isFloat()) return build_.call("floor", type, {&value, 1});
    if (!value->isLiteral) return build_.retyped(value, type);
    const int32_t kept = type.wrap(value->integer());
    if (kept != value->integer()) session_.report(say::literalWraps, span, value->integer(), type.name, kept);
    return build_.number(kept, type);
}

ValuePtr Checker::passToEngine(ValuePtr value, const Type& type, Span span, std::string_view what) {
    if (!type.isNumber()) return convert(value, type, span, what);
    value = asNumber(value, span, what);
    if (type.kind != TypeKind::integer || value->type->kind != TypeKind::real) return value;
    if (program_.isMtl()) return convert(value, type, span, what);
    // A computed float may well be whole.
    if (value->isNumber() && value->number != std::floor(value->number) && !isSwitchedOff)
        session_.report(say::floatCut, span, what);
    return value;
}

ValuePtr Checker::forStoring(ValuePtr value, const Type& type, Span span, std::string_view name) {
    // The engine converts on the way into an fvar, and the store into a narrow variable wraps.
    if (type.isFloat() && value->type->isNumber()) return value;
    if (type.kind == TypeKind::integer && value->type->kind == TypeKind::integer && !value->isLiteral &&
        !program_.strict.noImplicitConversion)
        return value;
    return conversionCost(*value, type) >= 0 ? convert(value, type, span, "")
                                             : convert(value, type, span, formatted("a value for '{}'", name));
}

void Checker::inferType(Variable& variable, ValuePtr value, Span span) {
    if (!variable.type && !value->isPending())
        program_.setType(variable, value->kind == ValueKind::typeName ? types_.integer : *value->type, span);
}

ValuePtr Checker::store(Values places, Values values) {
    ValuePtr inner = nullptr;
    for (size_t index = places.size(); index-- > 0;)
        inner = build_.assign(*places[index]->cell, inner ? build_.before(values[index], inner) : values[index]);
    return inner;
}

void Checker::noteLegacyUse(const BankSpec& bank, ValuePtr index, Span span, const Context& context, bool isSet) {
    if (index->isNumber() && (index->number < 0 || index->number >= bank.size))
        session_.fail(program_.tolerable(say::outOfRange), span, formatted("this {}'s number", bank.name),
                      index->number, 0, bank.size - 1);
    const auto position = static_cast<size_t>(&bank - banks);
    if (isSet) program_.mentions.setSlots[position] |= index->isNumber() ? uint64_t{1} << index->integer() : UINT64_MAX;
    // An opponent's variables are not this character's.
    if (unknown == Unknown::ignore || index->isPending() || (context.player && context.playerActors == anyone)) return;
    if (!index->isNumber()) {
        if (!program_.computedIndex[position]) program_.computedIndex[position] = span;
        return;
    }
    const uint64_t bit = uint64_t{1} << index->integer();
    program_.legacySlots[position] |= bit;
    Mentions& mentions = program_.mentions;
    if (!session_.options.lint || isSwitchedOff ||
        ((mentions.setSlots[position] | mentions.readSlots[position]) & bit) != 0)
        return;
    mentions.slotReads.push_back({{bank.bank(), index->integer()}, span, state});
    if (state && state->number < 0) mentions.readSlots[position] |= bit;
}

/// To `var(n)` and its like, or to a map. Null for any other target.
ValuePtr Checker::assignInEngine(const Syntax& target, const Syntax& source, const Context& context) {
    const Syntax* variable = &target;
    while (variable->kind == SyntaxKind::redirect) variable = variable->operands[1];
    if (variable->kind != SyntaxKind::call || !(findBank(variable->text) || equalsIgnoringCase(variable->text, "map")))
        return nullptr;
    const bool isRedirected = variable != &target;
    if ((isRedirected || context.player) && program_.isMtl() && !program_.target.isIkemen) return nullptr;
    if (isRedirected) program_.noteIkemens(target.span, "assigning through a redirect");
    assigned_ = variable;
    const ValuePtr place = check(target, context);
    assigned_ = nullptr;
    const ValuePtr value =
        passToEngine(check(source, context), *place->type, source.span, formatted("a {}", variable->text));
    return build_.make({.kind = ValueKind::assignment, .type = place->type}, std::array{place, value});
}

ValuePtr Checker::assign(const Syntax& target, const Syntax& source, const Context& context, bool adds) {
    if (const ValuePtr stored = assignInEngine(target, source, context)) return stored;
    if (!program_.isMtl() || (target.kind != SyntaxKind::name && target.kind != SyntaxKind::member))
        session_.fail(say::cannotAssign, target.span,
                      target.kind == SyntaxKind::redirect
                          ? "the engine cannot set another player's variable in an expression"
                          : "it is not a variable");
    rewritten = true;
    Variable* variable = target.kind == SyntaxKind::name ? findVariable(target.text, context) : nullptr;
    const bool isNew =
        !variable && target.kind == SyntaxKind::name && isName(target.text) && !isKnownName(target.text, context);
    ValuePtr value = nullptr;
    if ((isNew || (variable && !variable->type)) && !adds) {
        value = check(source, context.outside());
        if (unknown == Unknown::ignore) return value;
        if (isNew)
            variable = program_.globals.insert(target.text, nullptr).first =
                &program_.variables.emplace_back(Variable{target.text, target.span});
        inferType(*variable, value, source.span);
    }
    const ValuePtr place = check(target, context);
    if (!value) value = check(source, context.outside(), place->type);
    const Values places = scalarsOf(place);
    if (place->isPending() || places[0]->kind == ValueKind::opaque) return place;
    if (!allOf(places, [](ValuePtr scalar) { return scalar->kind == ValueKind::variable; }))
        session_.fail(say::cannotAssign, target.span, "it is not a variable");
    for (const ValuePtr scalar : places) scalar->cell->isSet = true;
    if (adds)
        value = build_.binary("+", asNumber(place, target.span, "this variable"),
                              asNumber(value, source.span, "this value"));
    value = forStoring(value, *place->type, source.span, session_.sources.text(target.span));
    const ValuePtr stored = store(places, scalarsOf(value));
    if (place->kind != ValueKind::group || asController) return stored;
    return build_.make({.kind = ValueKind::binary, .type = &types_.boolean, .text = "||"},
                       std::array{stored, build_.integer(1)});
}

} // namespace kiln::mtl
