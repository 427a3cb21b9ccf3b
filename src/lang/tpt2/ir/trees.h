#pragma once

#include "lang/tpt2/ir/operators.h"

/// Making and examining calls that need no checks, for the stages after parsing.
namespace kiln::tpt2 {

/// Whether this is a call that gets, sets or unsets a variable.
inline bool accessesVariable(const Node& node) {
    return node.function && (node.function->isLocal() || node.function->isGlobal());
}
inline bool isStore(const Node& node) { return node.type == Type::nothing && accessesVariable(node); }
inline bool isJump(const Node& node) { return node.function && node.function->isJump(); }
inline bool isTrue(const Node& node) { return node.isConstant() && node.number != 0; }
inline bool isFalse(const Node& node) { return node.isConstant() && node.number == 0; }
/// Whether it sees what other scripts or the game may change.
inline bool observes(const Node& node) { return node.has(readsGlobal | asksGame); }
/// Whether it gets or sets the local variable of this constant name.
inline bool namesLocal(const Node& node, std::string_view name) {
    return node.function && node.function->isLocal() && node.arguments[0]->isConstant() &&
           node.arguments[0]->text == name;
}

bool isSame(const Node& a, const Node& b);
/// Whether two names, which may be computed, can be equal.
bool mayBeOneName(const Node& a, const Node& b);
/// Whether the value may depend on the variable that `store` sets.
bool mayRead(const Node& value, const Node& store);

struct Uses {
    size_t count = 0;
    /// One of the uses stands where the game may skip it: in a side of `if()`, `&&` or `||`.
    bool isConditional = false;
};
Uses usesOf(std::string_view local, const Node& tree);

/// Calls `visit` for each node, parents first.
template <class Visit> void forEachNode(const Node& node, const Visit& visit) {
    visit(node);
    for (const Node* argument : node.arguments)
        if (argument) forEachNode(*argument, visit);
}

/// Calls `visit` for each value that nested `if()` may give.
template <class Visit> void forEachLeaf(const Node& node, const Visit& visit) {
    if (!node.isChoice()) return visit(node);
    forEachLeaf(*node.arguments[1], visit);
    forEachLeaf(*node.arguments[2], visit);
}

using Arguments = std::array<const Node*, mostArguments>;

/// Makes nodes in a script's memory.
class Trees {
public:
    explicit Trees(Script& script) : script_(&script) {}

    const Node* number(Type type, double value) const { return script_->make({.type = type, .number = value}); }
    const Node* integer(double value) const { return number(Type::integer, value); }
    const Node* truth(bool value) const { return number(Type::boolean, value ? 1 : 0); }
    const Node* text(std::string_view value) const {
        return script_->make({.type = Type::string, .text = script_->keep(value)});
    }
    const Node* label(const int* place) const { return script_->make({.type = Type::integer, .label = place}); }
    int* newPlace() const { return script_->makeLabel(); }

    const Node* call(const Function* function, Arguments arguments) const;
    const Node* call(Builtin builtin, Arguments arguments) const { return call(functionOf(builtin), arguments); }
    const Node* local(std::string_view name, Type type) const {
        return call(variableAccess(false, type, false), {text(name)});
    }
    /// `variable` is the call that reads it.
    const Node* store(const Node* variable, const Node* value) const;
    const Node* apply(const Node* left, Op id, const Node* right) const;
    const Node* negated(const Node* condition) const;
    /// The game has no `if()` for `bool`, so there the condition is worked out twice.
    const Node* choice(const Node* condition, const Node* then, const Node* otherwise) const;
    /// Makes a jump to a label or to a choice of labels. It is a `gotoif` if one of two labels `isNext`.
    template <class Test> const Node* jump(const Node* target, const Test& isNext) const {
        const auto& [condition, then, otherwise, unused] = target->arguments;
        const bool hasTwoWays = target->isChoice() && !then->isChoice() && !otherwise->isChoice();
        if (hasTwoWays && isNext(*otherwise)) return call(Builtin::jumpIf, {then, condition});
        if (hasTwoWays && isNext(*then)) return call(Builtin::jumpIf, {otherwise, negated(condition)});
        return call(Builtin::jump, {target});
    }

    /// The same call with other arguments.
    const Node* with(const Node* node, const Arguments& arguments) const;
    /// Gives each node to `change`, after its arguments.
    template <class Change> const Node* rewrite(const Node* node, const Change& change) const {
        Arguments arguments = node->arguments;
        for (const Node*& argument : arguments)
            if (argument) argument = rewrite(argument, change);
        return change(with(node, arguments));
    }
    /// Gives each value that nested `if()` may give to `change`.
    template <class Change> const Node* rewriteLeaves(const Node* node, const Change& change) const {
        if (!node->isChoice()) return change(node);
        const auto& [condition, then, otherwise, unused] = node->arguments;
        return with(node, {condition, rewriteLeaves(then, change), rewriteLeaves(otherwise, change)});
    }

private:
    Script* script_;
};

} // namespace kiln::tpt2
