#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/checker.h"
#include "support/at_exit.h"
#include "support/searching.h"
#include "support/short_list.h"

#include "lang/mtl/spec/keywords.h"
#include <cmath>

namespace kiln::mtl {
namespace {

Operator operatorInZss(Operator op) {
    if (op == Operator::logicalAnd) return Operator::andThen;
    return op == Operator::logicalOr ? Operator::orElse : op;
}

/// Returns whom a redirect may reach from one of the character's own entities.
Actors actorsReachedBy(RedirectId redirect) {
    switch (redirect) {
    case RedirectId::root: return player;
    case RedirectId::helper: return helper;
    case RedirectId::parent: return shared;
    default: return anyone;
    }
}

/// Returns whether the node is a single question about a player, and not a computation.
bool takesRedirect(const Syntax& node) {
    switch (node.kind) {
    case SyntaxKind::name:
    case SyntaxKind::call: return !node.trigger || !(node.trigger->has(Mathematical) || node.trigger->isSelection());
    case SyntaxKind::member:
    case SyntaxKind::irregular:
    case SyntaxKind::attributeTest:
    case SyntaxKind::comparison: return true;
    default: return false;
    }
}

} // namespace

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

ExprPtr Checker::check(const Syntax& node, const Context& context, const Type* hint) {
    const AtExit leaving([this, outer = depth_] { depth_ = outer; });
    enter(node);
    if (const ExprPtr own = resolver ? (*resolver)(node) : nullptr)
        return context.player ? build_.redirected(own, context.player) : own;
    switch (node.kind) {
    case SyntaxKind::name: return name(node, context, hint);
    case SyntaxKind::local: return scriptLocal(node);
    case SyntaxKind::attributeTest: return attributeTest(node, context);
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

ExprPtr Checker::literal(const Syntax& node) {
    if (node.kind == SyntaxKind::string) return build_.word(node.text, types_.string);
    if (node.kind == SyntaxKind::character) {
        rewritten = true;
        return build_.number(node.text[1] & 0xFF, types_.character);
    }
    const std::optional<uint64_t> whole = parseUnsigned(node.text);
    const std::optional<double> value = whole ? static_cast<double>(*whole) : parseDouble(node.text);
    if (!value || (node.kind == SyntaxKind::real && std::isinf(static_cast<float>(*value))))
        session_.fail(say::badNumber, node.span, node.text);
    if (node.kind == SyntaxKind::real) return build_.number(*value, types_.real);
    return build_.literal(static_cast<int32_t>(std::min<double>(*value, INT32_MAX)));
}

ExprPtr Checker::asNumber(ExprPtr value, Span span, std::string_view what) {
    if (value->kind == ExprKind::typeName) return build_.integer(value->named()->resolved().index);
    if (!value->type->isNumber() && !value->type->isEnumerated() && !value->isPending())
        session_.fail(say::typeMismatch, span, what, "a number", value->type->name);
    return value;
}

ExprPtr Checker::condition(const Syntax& node, const Context& context) {
    const ExprPtr value = asNumber(check(node, context), node.span, "a condition");
    if (program_.strict.noImplicitBool && program_.isMtl() && value->type->kind != TypeKind::boolean &&
        !value->isLiteral && !value->assigns && !value->isPending())
        session_.report(say::strictnessViolated, node.span, formatted("this condition is {}", value->type->name),
                        "no_implicit_bool");
    return value;
}

ExprPtr Checker::operation(const Syntax& last, const Context& context, const Type* hint) {
    // The digits of the lowest int do not fit without their minus.
    if (last.op == Operator::negate && last[0].kind == SyntaxKind::integer &&
        parseUnsigned(last[0].text) > uint64_t{INT32_MAX})
        return build_.literal(INT32_MIN);
    const auto hintFrom = [](ExprPtr side) {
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
    ExprPtr right = rightFirst ? check(first[1], context) : nullptr;
    ExprPtr left = check(first[0], context, right ? hintFrom(right) : inherited);
    for (size_t index = links.size(); index-- > 0; --depth_) {
        const Syntax& link = *links[index];
        if (link.operands.size() == 2 && !right)
            right = check(link[1], context, left->isPending() ? &types_.pending : hintFrom(left));
        left = applyOperation(link, {left, std::exchange(right, nullptr)}, context);
    }
    return left;
}

ExprPtr Checker::applyOperation(const Syntax& node, std::array<ExprPtr, 2> operands, const Context& context) {
    const Exprs given(operands.data(), node.operands.size());

    if (const auto overloads = triggersNamed(node.text, context); !overloads.empty()) {
        const bool plainNumbers = allOf(given, [](ExprPtr side) { return side->type->isNumber(); });
        if (anyOf(given, [](ExprPtr side) { return side->isPending(); })) return pending();
        const TriggerDefinition* trigger = bestTrigger(overloads, given);
        // On numbers, only an exact match replaces the engine's operator, and never in its own body.
        const auto matches = [](const Parameter& parameter, ExprPtr side) { return parameter.type == side->type; };
        const bool ownBody =
            !session_.diagnostics.expansions.empty() && session_.diagnostics.expansions.back().name == node.text;
        if (trigger && (!plainNumbers || (!ownBody && std::equal(trigger->parameters.begin(), trigger->parameters.end(),
                                                                 given.begin(), matches))))
            return expand(*trigger, given, node.span, context);
    }
    return builtInOperation(node, operands[0], operands[1]);
}

void Checker::noteStateTest(const Expr& subject, double least, double most) {
    if (session_.options.lint && state && state->number.value_or(-1) < 0 && subject.is(TriggerId::StateNo) &&
        !subject.player)
        program_.character.mentions.watchedStates.emplace(least, most);
}

void Checker::noteStateTest(const Expr& subject, Operator op, double number) {
    if (op == Operator::equal) noteStateTest(subject, number, number);
    if (op == Operator::less || op == Operator::lessOrEqual) noteStateTest(subject, -INFINITY, number);
    if (op == Operator::greater || op == Operator::greaterOrEqual) noteStateTest(subject, number, INFINITY);
}

ExprPtr Checker::builtInOperation(const Syntax& node, ExprPtr left, ExprPtr right) {
    const Operator op = state && state->script ? operatorInZss(node.op) : node.op;
    const auto apply = [&] { return right ? build_.binary(op, left, right) : build_.unary(op, left); };
    if (left->isPending() || (right && right->isPending())) return apply();
    const bool comparesLikes = isEquality(op) && left->type == right->type;
    if (comparesLikes && left->kind == ExprKind::word && right->kind == ExprKind::word)
        return build_.number(equalsIgnoringCase(left->text, right->text) == (op == Operator::equal) ? 1 : 0,
                             types_.boolean);
    if (comparesLikes && left->kind == ExprKind::list) {
        const Operator joiner = op == Operator::equal ? Operator::logicalAnd : Operator::logicalOr;
        ExprPtr all = build_.number(op == Operator::equal ? 1 : 0, types_.boolean);
        for (size_t index = 0; index < left->operands.size(); ++index)
            all = build_.binary(joiner, all, build_.binary(op, left->operands[index], right->operands[index]));
        return all;
    }
    const auto usable = [](ExprPtr side) {
        return !side || side->type->isNumber() || side->type->isEnumerated() || side->kind == ExprKind::typeName;
    };
    // Ikemen cuts a float to fit, where MUGEN fails.
    const bool cutsFloat = (isBitwise(op) || op == Operator::remainder) &&
                           (program_.isMtl() || !program_.target.isIkemen) &&
                           (left->type->kind == TypeKind::real || (right && right->type->kind == TypeKind::real));
    const bool mixesEnums = right && left->type->isEnumerated() && right->type->isEnumerated() &&
                            left->type != right->type && !isLogical(op);
    if (!usable(left) || !usable(right) || cutsFloat || mixesEnums) {
        const bool isTolerated = cutsFloat && !program_.isMtl();
        session_.report(say::badOperands.warningIf(isTolerated), node.span, node.text,
                        right ? formatted("{} and {}", left->type->name, right->type->name)
                              : std::string(left->type->name));
        if (!isTolerated) throw Abandoned{};
    }
    left = asNumber(left, node.span, "");
    if (right) right = asNumber(right, node.span, "");
    if (right && right->isNumber()) noteStateTest(*left, op, right->number);
    if (isDivision(op) && right->is(0)) session_.report(program_.tolerable(say::divisionByZero), node.span);
    const ExprPtr result = apply();
    // The engines differ in powers, so MTL writes the result that it has worked out.
    if (op == Operator::power && result->isNumber()) rewritten = true;
    if (isBitwise(op) && left->type->kind == TypeKind::flags && (!right || right->type == left->type))
        return build_.retyped(result, *left->type);
    return result->type->isEnumerated() ? build_.retyped(result, types_.integer) : result;
}

ExprPtr Checker::interval(const Syntax& node, const Context& context) {
    std::array<ExprPtr, 3> parts{};
    for (size_t index = 0; index < parts.size(); ++index)
        parts[index] = asNumber(check(node[index], context, index > 0 ? parts[0]->type : nullptr), node[index].span,
                                "a part of an interval");
    if (parts[1]->isNumber() && parts[2]->isNumber() && node.op == Operator::equal)
        noteStateTest(*parts[0], parts[1]->number, parts[2]->number);
    if (!allOf(parts, [](ExprPtr part) { return part->isNumber(); }))
        return build_.make({.kind = ExprKind::interval, .op = node.op, .bounds = node.bounds, .type = &types_.boolean},
                           parts);
    const ExprPtr inside = build_.binary(
        Operator::logicalAnd,
        build_.binary(node.bounds.includesLow ? Operator::greaterOrEqual : Operator::greater, parts[0], parts[1]),
        build_.binary(node.bounds.includesHigh ? Operator::lessOrEqual : Operator::less, parts[0], parts[2]));
    return node.op == Operator::equal ? inside : build_.unary(Operator::logicalNot, inside);
}

ExprPtr Checker::irregular(const Syntax& node, const Context& context) {
    if (!program_.isMtl()) checkAsIkemen(node);
    ShortList<ExprPtr> operands;
    for (const Syntax* operand : node.operands)
        operands.push_back(
            passToEngine(check(*operand, context.outside()), types_.integer, operand->span, "this operand"));
    return build_.make({.kind = ExprKind::irregular,
                        .op = node.op,
                        .secondOp = node.secondOp,
                        .bounds = node.bounds,
                        .trigger = node.trigger->id,
                        .type = &types_.boolean,
                        .number = static_cast<double>(node.projectileId()),
                        .text = node.text,
                        .player = context.player},
                       operands.all());
}

ExprPtr Checker::attributeTest(const Syntax& node, const Context& context) {
    const Syntax& subject = node[0];
    if (!subject.trigger->has(ComparesAttributes)) {
        const std::string_view letters = trim(node[1].text);
        const bool isFlags = equalsIgnoringCase(subject.operands.back()->text, "guardflag");
        const std::optional<int32_t> code =
            isFlags ? codeOfKeyword(ValueType::GuardFlag, letters) : codeOfAttributes(letters, false);
        return compared(node.op, check(subject, context), build_.word(letters, types_.string, code.value_or(0)));
    }
    if (subject.is(TriggerId::ReversalDefAttr)) program_.noteIkemens(node.span, "the trigger 'ReversalDefAttr'");
    const ExprPtr attributes =
        build_.word(trim(node[1].text), types_.string, codeOfAttributes(node[1].text, false).value_or(0));
    return build_.make(
        {.kind = ExprKind::comparison, .op = node.op, .type = &types_.boolean, .player = context.player},
        std::array{build_.trigger(subject.trigger->id, types_.string, {}, nullptr, subject.text), attributes});
}

ExprPtr Checker::comparison(const Syntax& node, const Context& context) {
    const ExprPtr subject = check(node[0], context);
    const Syntax& other = node[1];
    const bool isWord = subject->type->kind == TypeKind::keyword && other.kind == SyntaxKind::name;
    const ExprPtr wanted = isWord ? keyword(other.text, *subject->type, other.span, context)
                                  : check(other, context.outside(), subject->type);
    // A parameter or local may have hidden the engine's trigger.
    if (subject->kind != ExprKind::trigger) return builtInOperation(node, subject, wanted);
    if (program_.target.isThorough && unknown != Unknown::ignore && wanted->kind == ExprKind::word &&
        (subject->is(TriggerId::Command) || subject->is(TriggerId::SelfCommand)) && !program_.isUnread(state) &&
        program_.character.mentions.commandNames.insert(wanted->text, true).second)
        program_.character.mentions.commands.push_back({wanted->text, other.span, state});
    if (wanted->kind != ExprKind::word && wanted->kind != ExprKind::opaque)
        session_.fail(say::mustBeConstant, other.span, formatted("the {} to compare with", subject->type->name));
    return compared(node.op, subject, convert(wanted, *subject->type, other.span, "this"));
}

/// The subject's redirect applies to the whole comparison.
ExprPtr Checker::compared(Operator op, ExprPtr subject, ExprPtr word) {
    return build_.make({.kind = ExprKind::comparison, .op = op, .type = &types_.boolean, .player = subject->player},
                       std::array{subject->player ? build_.redirected(subject, nullptr) : subject, word});
}

ExprPtr Checker::playerOf(const Syntax& node, const Context& context, Actors& actors) {
    const RedirectSpec* spec = findRedirect(node.text);
    if (!spec) session_.reportUnknown("player", node.span, Speller(node.text).offerAll(redirectSpecs)).abandon();
    if (spec->origin != Origin::Mugen) program_.noteIkemens(node.span, formatted("the redirect '{}'", node.text));
    if (spec->id == RedirectId::rescope) {
        requireCount(node, 2);
        rewritten = true;
        const ExprPtr asked = playerOf(node[0], context, actors);
        if (playerOf(node[1], context, actors)->redirect == RedirectId::target) actors = opponent;
        return asked;
    }
    actors = context.actors == opponent ? anyone : actorsReachedBy(spec->id);
    if (node.operands.size() == 2 && (spec->id == RedirectId::helper || spec->id == RedirectId::target))
        program_.noteIkemens(node.span, "an index after the id");
    else if (spec->argument == RedirectSpec::Argument::none)
        requireCount(node, 0);
    else if (spec->argument == RedirectSpec::Argument::required || !node.operands.empty())
        requireCount(node, 1);
    ShortList<ExprPtr> operands;
    for (const Syntax* operand : node.operands)
        operands.push_back(
            passToEngine(check(*operand, context.outside()), types_.integer, operand->span, "a player's id"));
    return build_.make({.kind = ExprKind::redirect, .redirect = spec->id, .type = &types_.integer, .text = node.text},
                       operands.all());
}

/// The engines apply a redirect to the one node after it. MTL applies it to each trigger inside that.
ExprPtr Checker::redirect(const Syntax& last, const Context& context, const Type* hint) {
    Context inner = context;
    inner.player = nullptr;
    const Syntax* node = &last;
    // This is the first character after the last redirect's comma.
    char opening = 0;
    for (; node->kind == SyntaxKind::redirect; node = node->operands[1]) {
        const std::string_view text = session_.sources.text(node->span.source);
        opening = charAt(text, skipWhile(text, (*node)[0].span.end, [](char c) { return isSpace(c) || c == ','; }));
        const ExprPtr next = playerOf((*node)[0], context, inner.asked.emplace());
        inner.player = inner.player ? build_.redirected(next, inner.player) : next;
    }
    if (program_.isMtl()) {
        rewritten = rewritten || !takesRedirect(*node) || opening == '(';
        return check(*node, inner, hint);
    }
    const ExprPtr asked = takesRedirect(*node) ? nullptr : std::exchange(inner.player, nullptr);
    const ExprPtr value = check(*node, inner, hint);
    if (isOneOf(opening, "(!-~") && !value->isNumber())
        session_.report(
            say::refused, last.span,
            formatted("'{}' cannot follow a redirect; put the redirect directly before its trigger", opening));
    return asked ? build_.redirected(value, asked) : value;
}

} // namespace kiln::mtl
