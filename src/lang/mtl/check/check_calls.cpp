#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/searching.h"

namespace kiln::mtl {

void Checker::requireCount(const Syntax& node, size_t count) {
    if (node.operands.size() != count)
        session_.fail(say::argumentCount, node.span, node.text, count, node.operands.size());
}

void Checker::failNoOverload(const Syntax& node, Exprs arguments) {
    std::vector<std::string_view> names;
    for (const ExprPtr argument : arguments) names.push_back(argument->type->name);
    session_.fail(say::noTriggerFits, node.span, node.text, join(names, ", "));
}

std::span<const TriggerDefinition* const> Checker::triggersNamed(std::string_view name, const Context& context) const {
    const Module& main = program_.modules.front();
    if (!program_.isMtl() || (!program_.overloadsOperators && !isNameStart(name[0]))) return {};
    // A library may rely on a trigger that the character defines.
    for (const Module* module : {context.module, &main})
        if (const auto* overloads = module ? module->triggers.find(name) : nullptr) return *overloads;
    return {};
}

const TriggerDefinition* Checker::bestTrigger(std::span<const TriggerDefinition* const> overloads, Exprs arguments) {
    const TriggerDefinition* best = nullptr;
    int least = INT32_MAX;
    for (const TriggerDefinition* candidate : overloads) {
        int total = candidate->parameters.size() == arguments.size() ? 0 : -1;
        for (size_t index = 0; total >= 0 && index < arguments.size(); ++index) {
            const int cost = conversionCost(*arguments[index], *candidate->parameters[index].type);
            total = cost < 0 ? -1 : total + cost;
        }
        if (total < 0 || total >= least) continue;
        best = candidate;
        least = total;
    }
    return best;
}

ExprPtr Checker::expand(const TriggerDefinition& trigger, Exprs arguments, Span site, const Context& context) {
    rewritten = true;
    ShortList<Binding, 2> bindings;
    for (size_t index = 0; index < arguments.size(); ++index)
        bindings.push_back({trigger.parameters[index].name,
                            convert(arguments[index], *trigger.parameters[index].type, site, "this argument"), nullptr,
                            trigger.parameters[index].span});
    if (isNameStart(trigger.name[0]))
        session_.noteUse(
            site.part(0, skipWhile(session_.sources.text(site), 0, [](char c) { return isNamePart(c) || c == '.'; })),
            trigger.name, trigger.span);
    Context inner = context;
    inner.module = &program_.modules[trigger.module];
    inner.bindings = bindings.all();
    ExprPtr value = nullptr;
    {
        const ExpansionGuard expanding(session_, site, trigger.name);
        value = convert(check(*trigger.body, inner, trigger.result), *trigger.result, trigger.body->span,
                        "this trigger's value");
    }
    const Exprs scalars = scalarsOf(value);
    const auto isKnown = [](ExprPtr scalar) {
        return scalar->isNumber() || scalar->kind == ExprKind::word || scalar->kind == ExprKind::typeName;
    };
    if (trigger.isConstant && unknown != Unknown::ignore && !waited() && !allOf(scalars, isKnown))
        session_.fail(say::mustBeConstant, site, formatted("'{}' is declared const, so its value", trigger.name));
    return value;
}

void Checker::noteCall(const Syntax& node, ExprPtr argument, const Context& context) {
    if (const BankSpec* bank = bankOf(node.trigger->id))
        return noteNumberedUse(*bank, argument, node.span, context, &node == assigned_);
    if (!node.is(TriggerId::AnimExist) && !node.is(TriggerId::SelfAnimExist)) return;
    asksExistence = true;
    if (argument->isNumber()) program_.character.mentions.optionalAnimations.insert(argument->integer());
}

ExprPtr Checker::callWithKeyword(const Syntax& node, const Context& context) {
    const std::string_view word = node[0].text;
    Speller speller(word);
    for (const Signature& signature : node.trigger->mugen) {
        const Type& wanted = types_.of(signature.parameters[0]);
        const auto isBound = [&](const Binding& each) {
            return each.value && each.value->type == &wanted && equalsIgnoringCase(each.name, word);
        };
        if (!wanted.constants.find(word) && types_.find(word.substr(0, word.find('.'))) != &wanted &&
            !anyOf(context.bindings, isBound))
            continue;
        const ExprPtr argument = keyword(word, wanted, node[0].span, context);
        return build_.trigger(node.trigger->id, types_.of(signature.result), {&argument, 1}, context.player, node.text);
    }
    // Ikemen knows more words, and takes any for a constant.
    const Signature* ikemens = ikemenSignatureOf(node);
    const bool isKnown = ikemens && ikemens->parameters[0] == ValueType::Word;
    if (isKnown || (ikemens && (program_.target.isIkemen || program_.dialect == Dialect::zss)))
        return callIkemen(node, context);
    for (const Signature& signature : node.trigger->mugen)
        speller.offerAll(types_.of(signature.parameters[0]).constants);
    const bool isTolerated = ikemens && !program_.isMtl();
    session_.reportUnknown(formatted("argument of {}", node.trigger->name), node[0].span, speller, isTolerated);
    if (!isTolerated) throw Abandoned{};
    const ExprPtr argument = build_.word(word, types_.string);
    return build_.trigger(node.trigger->id, types_.pending, {&argument, 1}, context.player, node.text);
}

ExprPtr Checker::callEngine(const Syntax& node, const Context& context) {
    const TriggerSpec& trigger = *node.trigger;
    const size_t count = node.operands.size();
    if (trigger.mugen[0].result == ValueType::Vector)
        session_.fail(say::expected, node.span, formatted("'{0} x' or '{0} y'", node.text),
                      formatted("'{}'", node.text));
    auto chosen = findIf(trigger.mugen, [&](const Signature& each) { return each.parameters.size() == count; });
    if (chosen == trigger.mugen.end() && ikemenSignatureOf(node)) return callIkemen(node, context);
    if (chosen == trigger.mugen.end()) requireCount(node, trigger.mugen.back().parameters.size());
    if (count == 0 && trigger.has(NeedsIdInIkemen) && !program_.isMtl())
        session_.report(say::refused, node.span,
                        formatted("{0} lacks the projectile's id, as in {0}(0)", trigger.name));
    const bool isPure = trigger.has(Mathematical);
    const ExprPtr asked = isPure ? nullptr : context.player;
    if (count == 0) return build_.trigger(trigger.id, types_.of(chosen->result), {}, asked, node.text);
    if (isKeywordType(chosen->parameters[0])) return callWithKeyword(node, context);

    std::array<ExprPtr, 2> values{};
    for (size_t index = 0; index < count; ++index)
        values[index] = check(node[index], isPure ? context : context.outside());
    // `abs` and its like have a second signature for floats.
    if (values[0]->type->isFloat() && chosen + 1 != trigger.mugen.end()) ++chosen;
    for (size_t index = 0; index < count; ++index)
        values[index] =
            passToEngine(values[index], types_.of(chosen->parameters[index]), node[index].span, "this argument");
    noteCall(node, values[0], context);
    const bool keepsType =
        trigger.id == TriggerId::abs && (values[0]->isPending() || values[0]->type->kind == TypeKind::choice);
    return build_.trigger(trigger.id, keepsType ? *values[0]->type : types_.of(chosen->result), {values.data(), count},
                          asked, node.text);
}

ExprPtr Checker::select(const Syntax& node, const Context& context, const Type* hint) {
    requireCount(node, 3);
    const TriggerId id = node.trigger->id;
    const ExprPtr test = condition(node[0], context);
    // Leaving the other branch alone lets a constant trigger call itself.
    if (id == TriggerId::cond && !session_.diagnostics.expansions.empty()) {
        if (test->isNumber()) return check(node[test->number != 0 ? 1 : 2], context, hint);
        if (unknown == Unknown::ignore) return pending();
    }
    ExprPtr yes = check(node[1], context, hint);
    ExprPtr no = check(node[2], context, yes->type->isEnumerated() ? yes->type : hint);
    if (yes->isPending() || no->isPending())
        return program_.isMtl() ? pending() : build_.select(id, types_.pending, test, yes, no, node.text);
    if (yes->kind == ExprKind::list && yes->type == no->type) {
        std::vector<ExprPtr> scalars;
        for (size_t index = 0; index < yes->operands.size(); ++index)
            scalars.push_back(
                build_.select(id, *(*yes)[index].type, test, yes->operands[index], no->operands[index], node.text));
        return build_.make({.kind = ExprKind::list, .type = yes->type}, scalars);
    }
    if (test->isNumber() && yes->kind == ExprKind::word && yes->type == no->type) return test->number != 0 ? yes : no;
    yes = asNumber(yes, node[1].span, "this branch");
    no = asNumber(no, node[2].span, "this branch");
    // With an int and a float, the engine gives whichever is picked.
    const Type& mixed = yes->type->isFloat() || no->type->isFloat() ? *types_.numeric : types_.integer;
    return build_.select(id, yes->type == no->type ? *yes->type : mixed, test, yes, no, node.text);
}

ExprPtr Checker::construct(const Syntax& node, const Type& type, const Context& context) {
    if (type.kind == TypeKind::structure) {
        requireCount(node, type.members.size());
        std::vector<ExprPtr> scalars;
        for (size_t index = 0; index < type.members.size(); ++index) {
            const Type::Member& wanted = type.members[index];
            const ExprPtr value = convert(check(node[index], context, wanted.type), *wanted.type, node[index].span,
                                          formatted("the member '{}'", wanted.name));
            for (const ExprPtr scalar : scalarsOf(value)) scalars.push_back(scalar);
        }
        return build_.make({.kind = ExprKind::list, .type = &type}, scalars);
    }
    requireCount(node, 1);
    const ExprPtr value = check(node[0], context, &type);
    if (type.kind == TypeKind::choice) {
        if (value->isPending()) return value;
        return build_.retyped(convert(value, type.isFloat() ? types_.real : type, node[0].span, "this value"), type);
    }
    const bool fromInteger = value->type->isInteger() || value->type->isEnumerated();
    if (type.isInteger() && (fromInteger || (type.kind == TypeKind::boolean && value->type->isNumber())))
        return build_.wrapped(value, type);
    if (type.isEnumerated() && value->type->isInteger()) return build_.retyped(value, type);
    return convert(value, type, node[0].span, "this value");
}

void Checker::offerTriggers(Speller& speller) const {
    for (const TriggerSpec& trigger : tables::triggers)
        if (trigger.origin() == Origin::Mugen || (trigger.origin() == Origin::Ikemen && program_.target.isIkemen))
            speller.offer(trigger.name);
}

ExprPtr Checker::call(const Syntax& node, const Context& context, const Type* hint) {
    const std::span<const TriggerDefinition* const> overloads = triggersNamed(node.text, context);
    const bool isMugens = node.trigger && !node.trigger->mugen.empty();
    if (!overloads.empty()) {
        ShortList<ExprPtr> arguments;
        for (const Syntax* operand : node.operands) {
            const Type* wanted = nullptr;
            for (const TriggerDefinition* candidate : overloads) {
                const Type* type = candidate->parameters.size() == node.operands.size()
                                       ? candidate->parameters[arguments.size()].type
                                       : nullptr;
                if (type && (type->kind == TypeKind::flags || type->constants.find(operand->text))) wanted = type;
            }
            arguments.push_back(check(*operand, context.outside(), wanted));
        }
        rewritten = true;
        const bool unsettled = anyOf(arguments, [](ExprPtr argument) { return argument->isPending(); });
        if (unsettled) return overloads.size() == 1 ? placeholder(*overloads[0]->result) : pending();
        if (const TriggerDefinition* trigger = bestTrigger(overloads, arguments.all()))
            return expand(*trigger, arguments.all(), node.span, context);
        if (!isMugens) failNoOverload(node, arguments.all());
    }
    if (isMugens) return callEngine(node, context);
    if (node.trigger && node.trigger->isSelection()) return select(node, context, hint);
    if (program_.isMtl()) {
        rewritten = true;
        if (const ExprPtr value = intrinsic(node, context)) return value;
        if (types_.find(node.text.substr(node.text.find('.') + 1)))
            return construct(node, program_.typeNamed(node.text, node.span.part(0, node.text.size())), context);
        if (unknown == Unknown::ignore && context.module != &program_.modules.front()) return pending();
    }
    if (const ExprPtr value = callIkemen(node, context)) return value;
    Speller speller(node.text);
    offerTriggers(speller);
    if (program_.isMtl()) types_.offerNames(speller.offerAll(context.module->triggers));
    session_.reportUnknown("trigger", node.span, speller).abandon();
}

} // namespace kiln::mtl
