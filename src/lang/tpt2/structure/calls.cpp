#include "lang/tpt2/structure/calls.h"

#include "lang/tpt2/catalogue.h"
#include "support/searching.h"

namespace kiln::tpt2 {

void collectStores(Trees trees, const Body& body, std::vector<const Node*>& stores) {
    forEachStatement(body, [&](const Statement& statement) {
        if (statement.kind == Statement::Kind::action && isStore(*statement.node)) stores.push_back(statement.node);
        if (statement.kind == Statement::Kind::forLoop) stores.push_back(trees.store(statement.node, statement.first));
    });
}

Calls::Calls(Session& session, Script& script, const Structure& structure)
    : session_(session), trees_(script), structure_(structure), expressions_(structure.routines.size()) {
    if (structure.routines.empty()) return;
    std::vector<Visit> visits(structure.routines.size());
    forEachCall(structure.main, [&](const Node& call, Span) { visit(routineOf(call), visits); });
    const std::vector<size_t> used(order_.rbegin(), order_.rend());
    for (size_t routine = 0; routine < visits.size(); ++routine) visit(routine, visits);
    order_ = used;
    for (const size_t routine : order_) collectStores(trees_, structure.routines[routine].body, stores_);
}

void Calls::visit(size_t routine, std::vector<Visit>& visits) {
    if (visits[routine] == Visit::done) return;
    const Routine& caller = structure_.routines[routine];
    const Nesting nesting(session_, caller.span);
    visits[routine] = Visit::begun;
    forEachCall(caller.body, [&](const Node& call, Span span) {
        const Routine& callee = structure_.routines[routineOf(call)];
        if (visits[routineOf(call)] == Visit::begun)
            session_.fail(say::recursiveFunction, span, callee.name,
                          &callee == &caller ? "" : formatted(" through '{}'", caller.name));
        visit(routineOf(call), visits);
    });
    visits[routine] = Visit::done;
    order_.push_back(routine);
    if (const Node* value = caller.expression())
        if (value = substituted(value, caller.span); !value->has(isUnlowered)) expressions_[routine] = value;
}

const Node* Calls::inPlace(const Node* call) const {
    const Node* value = expressions_[routineOf(*call)];
    if (!value) return call;
    const std::vector<const Node*>& parameters = structure_.routines[routineOf(*call)].parameters;
    const std::vector<const Node*> arguments = argumentsOf(*call);
    bool draws = value->has(drawsRandom);
    for (size_t index = 0; index < arguments.size(); ++index) {
        if (arguments[index]->has(isUnlowered)) return call;
        if (!arguments[index]->has(drawsRandom)) continue;
        const Uses uses = usesOf(parameters[index]->arguments[0]->text, *value);
        if (std::exchange(draws, true) || uses.count != 1 || uses.isConditional) return call;
    }
    return trees_.rewrite(value, [&](const Node* node) {
        const auto found = findIf(parameters, [&](const Node* parameter) { return isSame(*parameter, *node); });
        return found == parameters.end() ? node : arguments[static_cast<size_t>(found - parameters.begin())];
    });
}

const Node* Calls::substituted(const Node* tree, Span span) const {
    constexpr Limit lineSize{"line size", 20'000, "calls and constants"};
    if (!tree->has(isUnlowered)) return tree;
    return trees_.rewrite(tree, [&](const Node* node) {
        if (callsRoutine(*node)) node = inPlace(node);
        session_.enforce(lineSize, node->size, span);
        session_.enforce(limits::expressionDepth, node->depth, span);
        return node;
    });
}

bool Calls::mayChange(const Node& value) const {
    return observes(value) || anyOf(stores_, [&](const Node* store) { return mayRead(value, *store); });
}

} // namespace kiln::tpt2
