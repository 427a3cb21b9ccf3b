#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/at_exit.h"
#include "support/searching.h"
#include "support/short_list.h"

#include <cmath>

namespace kiln::mtl {

void Checker::countStep(Span span) {
    if (session_.diagnostics.expansions.empty()) return;
    ++steps_;
    session_.enforce(limits::expansionSteps, steps_, span);
}

void Checker::enter(const Syntax& node) {
    build_.site = node.span;
    countStep(node.span);
    // Expansions stack their bodies' depths on each other.
    ++depth_;
    session_.enforce(limits::expressionDepth, depth_, node.span);
}

ValuePtr Checker::check(const Syntax& node, const Context& context, const Type* hint) {
    const AtExit leaving([this, outer = depth_] { depth_ = outer; });
    enter(node);
    switch (node.kind) {
    case SyntaxKind::name: return name(node, context, hint);
    case SyntaxKind::call: return call(node, context, hint);
    case SyntaxKind::member: return spacedMember(node, context);
    case SyntaxKind::unary:
    case SyntaxKind::binary: return operation(node, context, hint);
    case SyntaxKind::assignment: return assign(node[0], node[1], context, false);
    case SyntaxKind::interval: return interval(node, context);
    case SyntaxKind::redirect: return redirect(node, context, hint);
    case SyntaxKind::irregular: return irregular(node, context);
    case SyntaxKind::comparison: return comparison(node, context);
    default: return literal(node);
    }
}

ValuePtr Checker::literal(const Syntax& node) {
    if (node.kind == SyntaxKind::string)
        return build_.make({.kind = ValueKind::word, .type = &types_.string, .text = node.text});
    if (node.kind == SyntaxKind::character) {
        rewritten = true;
        return build_.number(node.text[1] & 0xFF, types_.character);
    }
    const std::optional<uint64_t> whole = parseUnsigned(node.text);
    const std::optional<double> value = whole ? static_cast<double>(*whole) : parseDouble(node.text);
    if (!value || (node.kind == SyntaxKind::real && std::isinf(static_cast<float>(*value))))
        session_.fail(say::badNumber, node.span, node.text);
    if (node.kind == SyntaxKind::real) return build_.number(*value, types_.real);
    return build_.arena.make(Value{.kind = ValueKind::number,
                                   .isLiteral = true,
                                   .type = &types_.integer,
                                   .number = std::min<double>(*value, INT32_MAX)});
}

ValuePtr Checker::asNumber(ValuePtr value, Span span, std::string_view what) {
    if (value->kind == ValueKind::typeName) return build_.integer(value->named->resolved().index);
    if (!value->type->isNumber() && !value->type->isEnumerated() && !value->isPending())
        session_.fail(say::typeMismatch, span, what, "a number", value->type->name);
    return value;
}

ValuePtr Checker::condition(const Syntax& node, const Context& context) {
    const ValuePtr value = asNumber(check(node, context), node.span, "a condition");
    if (program_.strict.noImplicitBool && program_.isMtl() && value->type->kind != TypeKind::boolean &&
        !value->isLiteral && !value->assigns && !value->isPending())
        session_.report(say::strictnessViolated, node.span, formatted("this condition is {}", value->type->name),
                        "no_implicit_bool");
    return value;
}

ValuePtr Checker::operation(const Syntax& last, const Context& context, const Type* hint) {
    const auto hintFrom = [](ValuePtr side) {
        return side->type->isEnumerated() || side->type->kind == TypeKind::keyword ? side->type : nullptr;
    };
    const Type* inherited = hint && hint->kind == TypeKind::flags ? hint : nullptr;
    // `a + b + c` is as deep as it is long, which recursion could not follow on a browser's stack.
    ShortList<const Syntax*> links;
    links.push_back(&last);
    while ((*links.back())[0].kind == SyntaxKind::binary) enter(*links.push_back(links.back()->operands[0]));

    const Syntax& first = *links.back();
    // In `Red = colour`, the right side tells what the left one is.
    const bool rightFirst = first.operands.size() == 2 && first[0].kind == SyntaxKind::name && !inherited &&
                            !isKnownName(first[0].text, context);
    ValuePtr right = rightFirst ? check(first[1], context) : nullptr;
    ValuePtr left = check(first[0], context, right ? hintFrom(right) : inherited);
    for (size_t index = links.size(); index-- > 0; --depth_) {
        const Syntax& link = *links[index];
        if (link.operands.size() == 2 && !right)
            right = check(link[1], context, left->isPending() ? &types_.pending : hintFrom(left));
        left = applyOperation(link, {left, std::exchange(right, nullptr)}, context);
    }
    return left;
}

ValuePtr Checker::applyOperation(const Syntax& node, std::array<ValuePtr, 2> operands, const Context& context) {
    const Values given(operands.data(), node.operands.size());

    if (const auto overloads = triggersNamed(node.text, context); !overloads.empty()) {
        const bool plainNumbers = allOf(given, [](ValuePtr side) { return side->type->isNumber(); });
        if (anyOf(given, [](ValuePtr side) { return side->isPending(); })) return pending();
        const Trigger* trigger = bestTrigger(overloads, given);
        // On numbers, only an exact match replaces the engine's operator, and never in its own body.
        const auto matches = [](const Parameter& parameter, ValuePtr side) { return parameter.type == side->type; };
        const bool ownBody =
            !session_.diagnostics.expansions.empty() && session_.diagnostics.expansions.back().name == node.text;
        if (trigger && (!plainNumbers || (!ownBody && std::equal(trigger->parameters.begin(), trigger->parameters.end(),
                                                                 given.begin(), matches))))
            return expand(*trigger, given, node.span, context);
    }
    return builtInOperation(node, operands[0], operands[1]);
}

void Checker::noteStateTest(const Value& subject, double least, double most) {
    if (session_.options.lint && state && state->number.value_or(-1) < 0 && subject.kind == ValueKind::call &&
        !subject.player && equalsIgnoringCase(subject.text, "StateNo"))
        program_.mentions.watchedStates.emplace(least, most);
}

ValuePtr Checker::builtInOperation(const Syntax& node, ValuePtr left, ValuePtr right) {
    const std::string_view op = node.text;
    if (left->isPending() || (right && right->isPending()))
        return right ? build_.binary(op, pending(), pending()) : build_.unary(op, left);
    const bool compares = right && levelOf(op) == equalityLevel;
    if (compares && left->type == right->type && left->kind == ValueKind::word && right->kind == ValueKind::word)
        return build_.number(equalsIgnoringCase(left->text, right->text) == (op == "=") ? 1 : 0, types_.boolean);
    if (compares && left->type == right->type && left->kind == ValueKind::group) {
        ValuePtr all = build_.number(op == "=" ? 1 : 0, types_.boolean);
        for (size_t index = 0; index < left->operands.size(); ++index)
            all = build_.binary(op == "=" ? "&&" : "||", all,
                                build_.binary(op, left->operands[index], right->operands[index]));
        return all;
    }
    const auto usable = [](ValuePtr side) {
        return !side || side->type->isNumber() || side->type->isEnumerated() || side->kind == ValueKind::typeName;
    };
    const bool bitwise = op.size() == 1 && isOneOf(op[0], "&|^~");
    // Ikemen cuts a float to fit, where MUGEN fails.
    const bool cutsFloat = (bitwise || op == "%") && (program_.isMtl() || !program_.target.isIkemen) &&
                           (left->type->kind == TypeKind::real || (right && right->type->kind == TypeKind::real));
    const bool mixesEnums = right && left->type->isEnumerated() && right->type->isEnumerated() &&
                            left->type != right->type && levelOf(op) > andLevel;
    if (!usable(left) || !usable(right) || cutsFloat || mixesEnums)
        session_.fail(say::badOperands.warningIf(cutsFloat && !program_.isMtl()), node.span, op,
                      right ? formatted("{} and {}", left->type->name, right->type->name)
                            : std::string(left->type->name));
    left = asNumber(left, node.span, "");
    if (right && right->isNumber() && isOneOf(op[0], "=<>"))
        noteStateTest(*left, op[0] == '<' ? -INFINITY : right->number, op[0] == '>' ? INFINITY : right->number);
    if (right && right->is(0) && (op == "/" || op == "%"))
        session_.report(program_.tolerable(say::divisionByZero), node.span);
    const ValuePtr result = right ? build_.binary(op, left, asNumber(right, node.span, "")) : build_.unary(op, left);
    const bool staysFlags = bitwise && left->type->kind == TypeKind::flags && (!right || right->type == left->type);
    return staysFlags                     ? build_.retyped(result, *left->type)
           : result->type->isEnumerated() ? build_.retyped(result, types_.integer)
                                          : result;
}

ValuePtr Checker::interval(const Syntax& node, const Context& context) {
    std::array<ValuePtr, 3> parts{};
    for (size_t index = 0; index < parts.size(); ++index)
        parts[index] = asNumber(check(node[index], context, index > 0 ? parts[0]->type : nullptr), node[index].span,
                                "a part of an interval");
    if (parts[1]->isNumber() && parts[2]->isNumber() && node.text[0] == '=')
        noteStateTest(*parts[0], parts[1]->number, parts[2]->number);
    if (!allOf(parts, [](ValuePtr part) { return part->isNumber(); }))
        return build_.make({.kind = ValueKind::interval, .type = &types_.boolean, .text = node.text}, parts);
    const ValuePtr inside =
        build_.binary("&&", build_.binary(node.text[node.text.size() - 2] == '[' ? ">=" : ">", parts[0], parts[1]),
                      build_.binary(node.text.back() == ']' ? "<=" : "<", parts[0], parts[2]));
    return node.text[0] == '!' ? build_.unary("!", inside) : inside;
}

ValuePtr Checker::irregular(const Syntax& node, const Context& context) {
    if (!program_.isMtl()) checkAsIkemen(node);
    if (startsWithIgnoringCase(node.text, "Reversal")) program_.noteIkemens(node.span, "the trigger 'ReversalDefAttr'");
    if (const size_t end = node.text.rfind(')'); node.operands.empty() && end != std::string_view::npos) {
        const std::string what = formatted("comparing '{}' with letters", node.text.substr(0, end + 1));
        program_.noteIkemens(node.span, what);
        program_.noteLater(node.span, what);
    }
    ShortList<ValuePtr> operands;
    for (const Syntax* operand : node.operands)
        operands.push_back(
            passToEngine(check(*operand, context.outside()), types_.integer, operand->span, "this operand"));
    return build_.make(
        {.kind = ValueKind::irregular, .type = &types_.boolean, .text = node.text, .player = context.player},
        operands.all());
}

ValuePtr Checker::comparison(const Syntax& node, const Context& context) {
    const ValuePtr subject = check(node[0], context);
    const Syntax& other = node[1];
    const bool isWord = subject->type->kind == TypeKind::keyword && other.kind == SyntaxKind::name;
    const ValuePtr wanted = isWord ? keyword(other.text, *subject->type, other.span, context)
                                   : check(other, context.outside(), subject->type);
    // A parameter or local may have hidden the engine's trigger.
    if (subject->kind != ValueKind::call) return builtInOperation(node, subject, wanted);
    if (session_.options.lint && unknown != Unknown::ignore && wanted->kind == ValueKind::word &&
        isAnyOf(subject->text, {"Command", "SelfCommand"}) && !program_.isUnread(state) &&
        program_.mentions.commandNames.insert(wanted->text, true).second)
        program_.mentions.commands.push_back({wanted->text, other.span, state});
    if (wanted->kind != ValueKind::word && wanted->kind != ValueKind::opaque)
        session_.fail(say::mustBeConstant, other.span, formatted("the {} to compare with", subject->type->name));
    return build_.make(
        {.kind = ValueKind::irregular, .type = &types_.boolean, .text = node.text == "=" ? "$ = $" : "$ != $"},
        std::array{subject, convert(wanted, *subject->type, other.span, "this")});
}

ValuePtr Checker::playerOf(const Syntax& node, const Context& context, Actors& actors) {
    if (isIkemenRedirect(node.text))
        program_.noteIkemens(node.span, formatted("the redirect '{}'", node.text));
    else if (!isRedirect(node.text))
        session_
            .reportUnknown("player", node.span,
                           Speller(node.text).offerAll(std::array{"parent", "root", "helper", "target", "enemy"}))
            .abandon();
    if (equalsIgnoringCase(node.text, "rescope")) {
        requireCount(node, 2);
        rewritten = true;
        const ValuePtr asked = playerOf(node[0], context, actors);
        playerOf(node[1], context, actors);
        if (equalsIgnoringCase(node[1].text, "target")) actors = opponent;
        return asked;
    }
    const bool ownSide = context.actors != opponent;
    actors = !ownSide                                  ? anyone
             : equalsIgnoringCase(node.text, "root")   ? player
             : equalsIgnoringCase(node.text, "helper") ? helper
             : equalsIgnoringCase(node.text, "parent") ? shared
                                                       : anyone;
    if (isAnyOf(node.text, {"root", "parent", "p2", "stateowner"}))
        requireCount(node, 0);
    else if (node.operands.size() == 2 && program_.target.isIkemen && isAnyOf(node.text, {"helper", "target"}))
        program_.noteLater(node.span, "an index after the id");
    else if (!node.operands.empty() || startsWithIgnoringCase(node.text, "player") || isIkemenRedirect(node.text))
        requireCount(node, 1);
    std::vector<ValuePtr> operands;
    for (const Syntax* operand : node.operands)
        operands.push_back(
            passToEngine(check(*operand, context.outside()), types_.integer, operand->span, "a player's id"));
    return build_.make({.kind = ValueKind::call, .type = &types_.integer, .text = node.text}, operands);
}

ValuePtr Checker::redirect(const Syntax& node, const Context& context, const Type* hint) {
    Context inner = context;
    inner.player = playerOf(node[0], context, inner.playerActors);
    return check(node[1], inner, hint);
}

} // namespace kiln::mtl
