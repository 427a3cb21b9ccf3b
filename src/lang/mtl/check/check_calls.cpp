#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/searching.h"

namespace kiln::mtl {

void Checker::requireCount(const Syntax& node, size_t count) {
    if (node.operands.size() != count)
        session_.fail(say::argumentCount, node.span, node.text, count, node.operands.size());
}

void Checker::failNoOverload(const Syntax& node, Values arguments) {
    std::vector<std::string_view> names;
    for (const ValuePtr argument : arguments) names.push_back(argument->type->name);
    session_.fail(say::noTriggerFits, node.span, node.text, join(names, ", "));
}

std::span<const Trigger* const> Checker::triggersNamed(std::string_view name, const Context& context) const {
    const Module& main = program_.modules.front();
    if (!program_.isMtl() || (!program_.overloadsOperators && !isNameStart(name[0]))) return {};
    // A library may rely on a trigger that the character defines.
    for (const Module* module : {context.module, &main})
        if (const auto* overloads = module ? module->triggers.find(name) : nullptr) return *overloads;
    return {};
}

const Trigger* Checker::bestTrigger(std::span<const Trigger* const> overloads, Values arguments) {
    const Trigger* best = nullptr;
    int least = INT32_MAX;
    for (const Trigger* candidate : overloads) {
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

ValuePtr Checker::expand(const Trigger& trigger, Values arguments, Span site, const Context& context) {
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
    inner.module = trigger.module;
    inner.bindings = bindings.all();
    ValuePtr value = nullptr;
    {
        const Expanding expanding(session_, site, trigger.name);
        value = convert(check(*trigger.body, inner, trigger.result), *trigger.result, trigger.body->span,
                        "this trigger's value");
    }
    const Values scalars = scalarsOf(value);
    const auto isKnown = [](ValuePtr scalar) {
        return scalar->isNumber() || scalar->kind == ValueKind::word || scalar->kind == ValueKind::typeName;
    };
    if (trigger.isConstant && unknown != Unknown::ignore && !waited() && !allOf(scalars, isKnown))
        session_.fail(say::mustBeConstant, site, formatted("'{}' is declared const, so its value", trigger.name));
    return value;
}

void Checker::noteCall(const Syntax& node, ValuePtr argument, const Context& context) {
    if (const BankSpec* bank = findBank(node.text))
        return noteLegacyUse(*bank, argument, node.span, context, &node == assigned_);
    if (!isAnyOf(node.text, {"AnimExist", "SelfAnimExist"})) return;
    asksExistence = true;
    if (argument->isNumber()) program_.mentions.optionalAnimations.insert(argument->integer());
}

ValuePtr Checker::callEngine(const Syntax& node, std::span<const TriggerSpec> overloads, const Context& context) {
    if (overloads[0].result == "vector")
        session_.fail(say::expected, node.span, formatted("'{0} x' or '{0} y'", node.text),
                      formatted("'{}'", node.text));
    // Without operands or a player, it makes no difference.
    const bool isPure = (context.player || !node.operands.empty()) && isMathematical(node.text);
    const auto arity = [](const TriggerSpec& spec) {
        return spec.parameters.empty() ? 0U : spec.parameters.find(',') == std::string_view::npos ? 1U : 2U;
    };
    std::array<ValuePtr, 2> values{};
    const TriggerSpec* chosen = nullptr;
    for (const TriggerSpec& spec : overloads) {
        if (arity(spec) != node.operands.size()) continue;
        chosen = &spec;
        if (node.operands.empty()) break;
        const Type& wanted = *types_.find(spec.parameters.substr(0, spec.parameters.find(',')));
        if (wanted.kind == TypeKind::keyword) {
            // The keyword decides among `Const`'s three types.
            const std::string_view word = node[0].text;
            const bool fits =
                wanted.constants.find(word) || types_.find(word.substr(0, word.find('.'))) == &wanted ||
                anyOf(context.bindings, [&](const Binding& each) {
                    return each.value && each.value->type == &wanted && equalsIgnoringCase(each.name, word);
                });
            if (fits) values[0] = keyword(word, wanted, node[0].span, context);
            if (fits) break;
            if (&spec != &overloads.back()) continue;
            // Ikemen knows more words, and takes any for a constant.
            const TriggerSpec* ikemens = ikemenOverloadOf(node);
            const bool isKnown = ikemens && ikemens->parameters == "word";
            if (isKnown || (ikemens && (program_.target.isIkemen || program_.dialect == Dialect::zss)))
                return callIkemen(node, context);
            Speller speller(word);
            for (const TriggerSpec& each : overloads) speller.offerAll(types_.find(each.parameters)->constants);
            session_
                .reportUnknown(formatted("argument of {}", spec.name), node[0].span, speller,
                               ikemens && !program_.isMtl())
                .abandon();
        }
        for (size_t index = 0; index < node.operands.size(); ++index)
            if (!values[index]) values[index] = check(node[index], isPure ? context : context.outside());
        if (wanted.kind == TypeKind::integer && values[0]->type->isFloat() && &spec != &overloads.back()) continue;
        for (size_t index = 0; index < node.operands.size(); ++index)
            values[index] = passToEngine(values[index], wanted, node[index].span, "this argument");
        break;
    }
    if (!chosen && node.operands.size() == 2 && overloads[0].name == "IsHelper" && program_.target.isIkemen &&
        !program_.isMtl()) {
        program_.noteLater(node.span, "an index after the id");
        return placeholder(types_.boolean);
    }
    if (!chosen) requireCount(node, arity(overloads.back()));
    if (values[0])
        noteCall(node, values[0], context);
    else if (chosen->name.starts_with("Proj") && !program_.isMtl() && chosen->name.ends_with("Time"))
        session_.report(say::refused, node.span,
                        formatted("{0} lacks the projectile's id, as in {0}(0)", chosen->name));
    const bool unsettled = overloads.size() > 1 && isPure && values[0] &&
                           (values[0]->isPending() || values[0]->type->kind == TypeKind::choice) &&
                           equalsIgnoringCase(node.text, "abs");
    return build_.call(node.text, unsettled ? *values[0]->type : *types_.find(chosen->result),
                       {values.data(), node.operands.size()}, isPure ? nullptr : context.player);
}

ValuePtr Checker::select(const Syntax& node, const Context& context, const Type* hint) {
    requireCount(node, 3);
    const ValuePtr test = condition(node[0], context);
    // Leaving the other branch alone lets a constant trigger call itself.
    if (test->isNumber() && !session_.diagnostics.expansions.empty() && equalsIgnoringCase(node.text, "cond"))
        return check(node[test->number != 0 ? 1 : 2], context, hint);
    if (unknown == Unknown::ignore && !session_.diagnostics.expansions.empty() && equalsIgnoringCase(node.text, "cond"))
        return pending();
    ValuePtr yes = check(node[1], context, hint);
    ValuePtr no = check(node[2], context, yes->type->isEnumerated() ? yes->type : hint);
    if (yes->isPending() || no->isPending()) return pending();
    if (yes->kind == ValueKind::group && yes->type == no->type) {
        std::vector<ValuePtr> scalars;
        for (size_t index = 0; index < yes->operands.size(); ++index)
            scalars.push_back(
                build_.select(node.text, *(*yes)[index].type, test, yes->operands[index], no->operands[index]));
        return build_.make({.kind = ValueKind::group, .type = yes->type}, scalars);
    }
    if (test->isNumber() && yes->kind == ValueKind::word && yes->type == no->type) return test->number != 0 ? yes : no;
    yes = asNumber(yes, node[1].span, "this branch");
    no = asNumber(no, node[2].span, "this branch");
    // With an int and a float, the engine gives whichever is picked.
    const Type& type = yes->type == no->type                         ? *yes->type
                       : yes->type->isFloat() || no->type->isFloat() ? *types_.numeric
                                                                     : types_.integer;
    return build_.select(node.text, type, test, yes, no);
}

ValuePtr Checker::construct(const Syntax& node, const Type& type, const Context& context) {
    if (type.kind == TypeKind::structure) {
        requireCount(node, type.members.size());
        std::vector<ValuePtr> scalars;
        for (size_t index = 0; index < type.members.size(); ++index) {
            const Type::Member& wanted = type.members[index];
            const ValuePtr value = convert(check(node[index], context, wanted.type), *wanted.type, node[index].span,
                                           formatted("the member '{}'", wanted.name));
            for (const ValuePtr scalar : scalarsOf(value)) scalars.push_back(scalar);
        }
        return build_.make({.kind = ValueKind::group, .type = &type}, scalars);
    }
    requireCount(node, 1);
    const ValuePtr value = check(node[0], context, &type);
    if (type.kind == TypeKind::choice)
        return value->isPending()
                   ? value
                   : build_.retyped(convert(value, type.isFloat() ? types_.real : type, node[0].span, "this value"),
                                    type);
    const bool fromInteger = value->type->isInteger() || value->type->isEnumerated();
    if (type.isInteger() && (fromInteger || (type.kind == TypeKind::boolean && value->type->isNumber())))
        return build_.wrapped(value, type);
    if (type.isEnumerated() && value->type->isInteger()) return build_.retyped(value, type);
    return convert(value, type, node[0].span, "this value");
}

ValuePtr Checker::call(const Syntax& node, const Context& context, const Type* hint) {
    const std::span<const Trigger* const> overloads = triggersNamed(node.text, context);
    const std::span<const TriggerSpec> specs = findTriggers(node.text);
    if (!overloads.empty()) {
        ShortList<ValuePtr> arguments;
        for (const Syntax* operand : node.operands) {
            const Type* wanted = nullptr;
            for (const Trigger* candidate : overloads) {
                const Type* type = candidate->parameters.size() == node.operands.size()
                                       ? candidate->parameters[arguments.size()].type
                                       : nullptr;
                if (type && (type->kind == TypeKind::flags || type->constants.find(operand->text))) wanted = type;
            }
            arguments.push_back(check(*operand, context.outside(), wanted));
        }
        rewritten = true;
        const bool unsettled = anyOf(arguments, [](ValuePtr argument) { return argument->isPending(); });
        if (unsettled) return overloads.size() == 1 ? placeholder(*overloads[0]->result) : pending();
        if (const Trigger* trigger = bestTrigger(overloads, arguments.all()))
            return expand(*trigger, arguments.all(), node.span, context);
        if (specs.empty()) failNoOverload(node, arguments.all());
    }
    if (!specs.empty()) return callEngine(node, specs, context);
    if (isAnyOf(node.text, {"ifelse", "cond"})) return select(node, context, hint);
    if (program_.isMtl()) {
        rewritten = true;
        if (const ValuePtr value = intrinsic(node, context)) return value;
        if (types_.find(node.text.substr(node.text.find('.') + 1)))
            return construct(node, program_.typeNamed(node.text, node.span.part(0, node.text.size())), context);
        if (unknown == Unknown::ignore && context.module != &program_.modules.front()) return pending();
    }
    if (const ValuePtr value = callIkemen(node, context)) return value;
    Speller speller(node.text);
    speller.offerAll(triggerSpecs()).offer("ifelse").offer("cond");
    if (program_.target.isIkemen) speller.offerAll(ikemenTriggerSpecs());
    if (program_.isMtl()) types_.offerNames(speller.offerAll(context.module->triggers));
    session_.reportUnknown("trigger", node.span, speller).abandon();
}

} // namespace kiln::mtl
