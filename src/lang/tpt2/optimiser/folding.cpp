#include "lang/tpt2/ir/values.h"
#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

/// Whether kiln's result is sure to be the game's.
bool isExact(const Node& call) {
    switch (call.function->builtin) {
    case Builtin::arithmetic: {
        const std::optional<Op> op = call.isNumber() ? opOf(call) : std::nullopt;
        if (op == Op::divide || op == Op::remainder) return call.arguments[2]->number > 0;
        return op && operatorOf(*op).level != powerLevel && operatorOf(*op).kind <= OperatorKind::bitwise;
    }
    case Builtin::minimum:
    case Builtin::maximum: return call.type == Type::integer;
    case Builtin::comparison:
    case Builtin::logicalNot:
    case Builtin::intToReal:
    case Builtin::intToText:
    case Builtin::concat:
    case Builtin::length: return true;
    default: return false;
    }
}

const Node* constantOf(Trees trees, const Node* call) {
    const std::span arguments = std::span(call->arguments).first(call->function->arity);
    const auto isKnown = [](const Node* argument) { return argument->isConstant() && isValidUtf8(argument->text); };
    if (!allOf(arguments, isKnown) || !isExact(*call)) return call;
    std::vector<Value> given;
    for (const Node* argument : arguments) given.push_back(Value::ofConstant(*argument));
    const Value value = pureFunction(*call->function)(given);
    constexpr size_t longestText = 10'000;
    if (!std::isfinite(value.number) || value.text.size() > longestText) return call;
    return value.type == Type::string ? trees.text(value.utf8()) : trees.number(value.type, value.number);
}

const Node* simplerChoice(const Node* choice) {
    const auto& [condition, then, otherwise, unused] = choice->arguments;
    if (condition->isConstant() && !(isTrue(*condition) ? otherwise : then)->has(drawsRandom))
        return isTrue(*condition) ? then : otherwise;
    return !choice->has(drawsRandom) && isSame(*then, *otherwise) ? then : choice;
}

const Node* simplerLogic(const Node* call) {
    const auto& [left, middle, right, unused] = call->arguments;
    const std::optional<Op> op = opOf(*call);
    if (op != Op::logicalAnd && op != Op::logicalOr) return call;
    for (const auto& [known, other] : {std::pair(left, right), {right, left}}) {
        if (!known->isConstant()) continue;
        if (isTrue(*known) == (op == Op::logicalAnd)) return other;
        if (!other->has(drawsRandom)) return known;
    }
    return call;
}

} // namespace

const Node* folded(Trees trees, const Node* tree) {
    const Node* simpler = trees.rewrite(tree, [&](const Node* node) {
        if (!node->function) return node;
        if (node->isChoice()) return simplerChoice(node);
        node = constantOf(trees, node);
        return node->calls(Builtin::comparison, Type::boolean) ? simplerLogic(node) : node;
    });
    return isSame(*simpler, *tree) ? tree : simpler;
}

} // namespace kiln::tpt2
