#include "lang/tpt2/ir/values.h"
#include "lang/tpt2/optimiser/passes.h"
#include "support/searching.h"
#include "support/unicode.h"

#include <cmath>

namespace kiln::tpt2 {
namespace {

bool isExact(const Node& call) {
    const std::string_view name = call.function->gameName;
    if (name == "arithmetic.int" || name == "arithmetic.double") {
        const std::string_view op = call.arguments[1]->text;
        return isOneOf(op, {"+", "-", "*", "and", "or", "xor"}) ||
               (isOneOf(op, {"/", "mod"}) && call.arguments[2]->number > 0);
    }
    return name.starts_with("comparison.") ||
           isOneOf(name, {"not", "int.min", "int.max", "i2d", "i2s", "concat", "string.length"});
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
    const auto& [left, op, right, unused] = call->arguments;
    if (!isOneOf(op->text, {"&&", "||"})) return call;
    for (const auto& [known, other] : {std::pair(left, right), {right, left}}) {
        if (!known->isConstant()) continue;
        if (isTrue(*known) == (op->text == "&&")) return other;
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
        return node->calls("comparison.bool") ? simplerLogic(node) : node;
    });
    return isSame(*simpler, *tree) ? tree : simpler;
}

} // namespace kiln::tpt2
