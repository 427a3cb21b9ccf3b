#include "lang/tpt2/ir/trees.h"

#include "support/searching.h"
#include "support/text.h"

namespace kiln::tpt2 {
namespace {

/// What a name is known to start with.
std::string_view beginningOf(const Node& name) {
    if (name.calls(Builtin::concat)) return beginningOf(*name.arguments[0]);
    return name.isConstant() ? name.text : "";
}

void addUses(Uses& uses, std::string_view local, const Node& tree, bool isConditional) {
    if (!tree.has(readsLocal)) return;
    if (tree.type != Type::nothing && namesLocal(tree, local)) {
        ++uses.count;
        uses.isConditional = uses.isConditional || isConditional;
    }
    for (size_t index = 0; index < mostArguments && tree.arguments[index]; ++index) {
        const bool maySkip = tree.calls(Builtin::comparison, Type::boolean) || (tree.isChoice() && index > 0) ||
                             (tree.calls(Builtin::jumpIf) && index == 0);
        addUses(uses, local, *tree.arguments[index], isConditional || maySkip);
    }
}

} // namespace

bool isSame(const Node& a, const Node& b) {
    if (&a == &b) return true;
    if (a.function != b.function || a.size != b.size || a.type != b.type || a.label != b.label) return false;
    if (bitCast<uint64_t>(a.number) != bitCast<uint64_t>(b.number) || bitCast<uint32_t>(a.y) != bitCast<uint32_t>(b.y))
        return false;
    for (size_t index = 0; index < mostArguments && a.arguments[index]; ++index)
        if (!isSame(*a.arguments[index], *b.arguments[index])) return false;
    return a.text == b.text;
}

bool mayBeOneName(const Node& a, const Node& b) {
    const std::string_view first = beginningOf(a);
    const std::string_view second = beginningOf(b);
    return first == second || (!a.isConstant() && second.starts_with(first)) ||
           (!b.isConstant() && first.starts_with(second));
}

bool mayRead(const Node& value, const Node& store) {
    const bool isGlobal = store.function->isGlobal();
    if (!value.has(isGlobal ? readsGlobal : readsLocal)) return false;
    if (accessesVariable(value) && value.function->isGlobal() == isGlobal &&
        mayBeOneName(*value.arguments[0], *store.arguments[0]))
        return true;
    return anyOf(value.arguments, [&](const Node* argument) { return argument && mayRead(*argument, store); });
}

Uses usesOf(std::string_view local, const Node& tree) {
    Uses uses;
    addUses(uses, local, tree, false);
    return uses;
}

const Node* Trees::call(const Function* function, Arguments arguments) const {
    return script_->make({.function = function, .type = function->result, .arguments = arguments});
}

const Node* Trees::store(const Node* variable, const Node* value) const {
    return call(variableAccess(variable->function->isGlobal(), variable->type, true), {variable->arguments[0], value});
}

const Node* Trees::apply(const Node* left, Op id, const Node* right) const {
    const Operator& op = operatorOf(id);
    return call(op.functionFor(left->type), {left, text(op.gameName), right});
}

const Node* Trees::negated(const Node* condition) const {
    if (condition->isConstant()) return truth(isFalse(*condition));
    const auto& [left, middle, right, unused] = condition->arguments;
    if (condition->calls(Builtin::logicalNot)) return left;
    constexpr std::pair<Op, Op> opposites[] = {
        {Op::equal, Op::notEqual}, {Op::less, Op::greaterOrEqual}, {Op::greater, Op::lessOrEqual}};
    const std::optional<Op> op = condition->calls(Builtin::comparison) ? opOf(*condition) : std::nullopt;
    for (const auto& [one, other] : opposites) {
        // NaN is neither less nor greater, so an order of doubles has no opposite.
        if ((op != one && op != other) || (one != Op::equal && left->type != Type::integer)) continue;
        return with(condition, {left, text(operatorOf(op == one ? other : one).gameName), right});
    }
    return call(Builtin::logicalNot, {condition});
}

const Node* Trees::choice(const Node* condition, const Node* then, const Node* otherwise) const {
    if (then->type != Type::boolean) return call(functionOf(Builtin::choice, then->type), {condition, then, otherwise});
    return apply(apply(condition, Op::logicalAnd, then), Op::logicalOr,
                 apply(negated(condition), Op::logicalAnd, otherwise));
}

const Node* Trees::with(const Node* node, const Arguments& arguments) const {
    if (arguments == node->arguments) return node;
    Node changed = *node;
    for (size_t index = 0; index < mostArguments && arguments[index]; ++index) {
        const Node* argument = arguments[index];
        // The game takes any computed value, but its editors refuse a constant outside the domain.
        changed.arguments[index] = fitsDomain(node->function->parameters[index], *argument)
                                       ? argument
                                       : choice(truth(true), argument, argument);
    }
    return script_->make(changed);
}

} // namespace kiln::tpt2
