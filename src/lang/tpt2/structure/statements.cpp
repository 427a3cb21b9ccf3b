#include "lang/tpt2/structure/statements.h"

#include "support/searching.h"

namespace kiln::tpt2 {
namespace {

constexpr Function routineCall{"routine", "routine", Type::nothing, "", 1, {}, isUnlowered};
constexpr Function argumentPair{"pair", "pair", Type::nothing, "", 2, {}};

bool breaksOut(const Body& body) {
    return anyOf(body, [](const Statement& statement) {
        return statement.kind == Statement::Kind::breakLoop ||
               anyOf(statement.arms, [](const Arm& arm) { return breaksOut(arm.body); });
    });
}

bool mayGoOn(const Statement& statement) {
    switch (statement.kind) {
    case Statement::Kind::returnValue: return false;
    case Statement::Kind::action: return !statement.node->calls(Builtin::jump);
    case Statement::Kind::whileLoop: return !isTrue(*statement.node) || breaksOut(statement.body);
    case Statement::Kind::choice:
        return statement.arms.empty() || !statement.arms.back().tests.empty() ||
               anyOf(statement.arms, [](const Arm& arm) { return mayReachEnd(arm.body); });
    default: return true;
    }
}

} // namespace

const Node* callOfRoutine(Script& script, size_t index, Type result, std::span<const Node* const> arguments) {
    const Node* list = nullptr;
    for (size_t at = arguments.size(); at-- > 0;) list = Trees(script).call(&argumentPair, {arguments[at], list});
    return script.make(
        {.function = &routineCall, .type = result, .number = static_cast<double>(index), .arguments = {list}});
}

bool callsRoutine(const Node& node) { return node.function == &routineCall; }

std::vector<const Node*> argumentsOf(const Node& call) {
    std::vector<const Node*> arguments;
    for (const Node* list = call.arguments[0]; list; list = list->arguments[1]) arguments.push_back(list->arguments[0]);
    return arguments;
}

const Node* conditionOfBreak(const Statement& statement) {
    if (statement.node || statement.arms.size() != 1) return nullptr;
    const Arm& arm = statement.arms[0];
    return arm.body.size() == 1 && arm.body[0].kind == Statement::Kind::breakLoop ? arm.tests[0] : nullptr;
}

bool mayReachEnd(const Body& body) {
    bool isReached = true;
    for (const Statement& statement : body)
        isReached = statement.kind == Statement::Kind::label || (isReached && mayGoOn(statement));
    return isReached;
}

} // namespace kiln::tpt2
