#pragma once

#include "lang/mtl/engine/load/expression_loader.h"
#include "lang/mtl/engine/load/state_changes.h"

namespace kiln::mtl::engine {

/// Adds the ChangeState controllers of checked states to a list.
class StateChangeLister {
public:
    /// The function gives the ZSS function with a name, or null.
    using FunctionFinder = std::function<const State*(std::string_view)>;

    StateChangeLister(Session& session, ExpressionLoader& expressions, CharacterCode& character, StateChanges& changes,
                      FunctionFinder findFunction)
        : session_(session), expressions_(expressions), character_(character), changes_(changes),
          findFunction_(std::move(findFunction)) {}

    void add(const State& state);

private:
    /// These are the ZSS locals that stand for a condition, by their slots.
    using Locals = std::map<uint32_t, Requirement>;

    void addAll(std::span<const Statement> statements, const Requirement& outer, Locals& locals);
    void addController(const Statement& statement, const Requirement& outer, const Locals& locals);
    void addCall(const Call& call, const Requirement& outer, const Locals& locals, Span span);
    Requirement requirementOf(std::span<const Condition> conditions, const Locals& locals, Span span);
    Requirement requirementOf(const Expr& value, const Locals& locals, Span span);
    Requirement testOf(const Expr& value, Span span);
    Requirement both(Requirement first, Requirement second, Span span);
    void noteChance(const Expr& value);

    Session& session_;
    ExpressionLoader& expressions_;
    CharacterCode& character_;
    StateChanges& changes_;
    FunctionFinder findFunction_;
    std::unordered_map<const Node*, size_t> testsByNode_;
    std::map<size_t, size_t> testsByCommand_;
    int32_t state_ = 0;
    size_t steps_ = 0;
};

} // namespace kiln::mtl::engine
