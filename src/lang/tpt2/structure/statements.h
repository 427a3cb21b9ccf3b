#pragma once

#include "lang/tpt2/ir/trees.h"

#include <deque>
#include <set>

/// A script's actions as they are written: with blocks and functions.
namespace kiln::tpt2 {

struct Statement;
using Body = std::vector<Statement>;

/// One branch of an `:if` or a `:switch`.
struct Arm {
    /// A condition, or the values of a `:case`. None for `:else`.
    std::vector<const Node*> tests;
    Span span;
    Body body;
};

struct Statement {
    enum class Kind { action, label, choice, whileLoop, forLoop, breakLoop, continueLoop, returnValue };

    Kind kind;
    Span span = {};
    /// The action, the value of a `:switch` or `:return`, the condition of a `:while`, or the variable of a `:for`.
    const Node* node = nullptr;
    /// Takes the label's value.
    int* place = nullptr;
    std::vector<Arm> arms = {};
    Body body = {};
    /// These belong to a `:for`.
    const Node* first = nullptr;
    const Node* last = nullptr;
    const Node* step = nullptr;
    /// An action's `Line::macro`.
    Span macro = {};
};

/// A user's function, or the lookup in a table.
struct Routine {
    std::string_view name;
    Span span;
    Type result = Type::nothing;
    /// The calls that read them.
    std::vector<const Node*> parameters = {};
    Body body = {};

    /// The value, if all that it does is to return it.
    const Node* expression() const {
        return body.size() == 1 && body[0].kind == Statement::Kind::returnValue ? body[0].node : nullptr;
    }
};

struct Structure {
    Body main;
    std::deque<Routine> routines;
    /// The variables' names in the code, which those that the compiler makes must avoid.
    std::set<std::string_view> names;

    /// `wanted`, or that with underscores after it.
    std::string freeName(std::string wanted) const {
        while (names.contains(wanted)) wanted += '_';
        return wanted;
    }
    /// The name of its `result` or its `return` label.
    std::string variableOf(const Routine& routine, std::string_view part) const {
        return freeName(std::string(routine.name).append(".").append(part));
    }
};

/// A node that calls a routine holds its index as its number, and a list of pairs as its argument.
const Node* callOfRoutine(Script& script, size_t index, Type result, std::span<const Node* const> arguments);
bool callsRoutine(const Node& node);
inline size_t routineOf(const Node& call) { return static_cast<size_t>(call.number); }
std::vector<const Node*> argumentsOf(const Node& call);

/// Calls `visit` for each statement, outer ones first.
template <class Visit> void forEachStatement(const Body& body, const Visit& visit) {
    for (const Statement& statement : body) {
        visit(statement);
        forEachStatement(statement.body, visit);
        for (const Arm& arm : statement.arms) forEachStatement(arm.body, visit);
    }
}

/// Calls `visit` with each call of a routine, and the line that it stands in.
template <class Visit> void forEachCall(const Body& body, const Visit& visit) {
    const auto search = [&](const Node* tree, Span span) {
        if (!tree || !tree->has(isUnlowered)) return;
        forEachNode(*tree, [&](const Node& node) {
            if (callsRoutine(node)) visit(node, span);
        });
    };
    forEachStatement(body, [&](const Statement& statement) {
        for (const Node* tree : {statement.node, statement.first, statement.last, statement.step})
            search(tree, statement.span);
        for (const Arm& arm : statement.arms)
            for (const Node* test : arm.tests) search(test, arm.span);
    });
}

/// The condition of an `:if` that does nothing but `:break`. Null for any other statement.
const Node* conditionOfBreak(const Statement& statement);

/// Whether a run can come to its end, and not leave by `:return` or a jump.
bool mayReachEnd(const Body& body);

} // namespace kiln::tpt2
