#pragma once

#include "lang/mecl/sema/expr.h"
#include "lang/mecl/syntax/operators.h"

namespace kiln::mecl {

using ExprPtr = const Expr*;

/// Builds checked expressions: resolves overloads, converts, folds, and splits points. Errors abandon the statement.
/// In an exact script nothing is folded.
class Semantics {
public:
    Semantics(Session& session, const Tables& tables, const ScriptSettings& settings, const SubTable& subs,
              Frame& frame, Arena& memory)
        : session_(session), tables_(tables), settings_(settings), subs_(subs), frame_(frame), memory_(memory) {}

    void beginSub() { stringBytes_ = 0; }
    ExprPtr number(Number value, Span span);
    ExprPtr string(std::string_view text, Span span);
    ExprPtr named(const Token& name);
    ExprPtr temporary(Type type, Span span);
    ExprPtr point(ExprPtr x, ExprPtr y);
    ExprPtr member(ExprPtr point, const Token& name);
    ExprPtr difficulty(std::array<ExprPtr, 4> choices);
    ExprPtr maskedDifficulty(std::span<const ExprPtr> choices, uint32_t masks);
    ExprPtr prefix(Operator op, Span at, ExprPtr operand);
    ExprPtr binary(Operator op, Span at, ExprPtr left, ExprPtr right);
    /// `op` is `none` for a plain `=`.
    ExprPtr assign(Operator op, Span at, ExprPtr target, ExprPtr value);
    ExprPtr decrement(ExprPtr target, Span at);
    ExprPtr cast(ExprPtr operand, Type type, Span span);
    /// Implicitly. `what` names the place for an error.
    ExprPtr convert(ExprPtr value, Type type, std::string_view what);
    ExprPtr call(const Token& name, std::span<const ExprPtr> arguments, Span span, bool asThread);

private:
    ExprPtr make(const Expr& expr) { return finish(*memory_.make(expr)); }
    /// Works out what a new expression takes from its operands.
    ExprPtr finish(Expr& expr);
    ExprPtr make(ExprKind kind, Type type, std::initializer_list<ExprPtr> operands);
    ExprPtr then(ExprPtr effect, ExprPtr value);
    ExprPtr asRvalue(ExprPtr expr);
    ExprPtr asLvalue(ExprPtr expr);
    ExprPtr typedPointee(ExprPtr pointee, Type type);
    ExprPtr operate(std::string_view name, Span at, std::span<const ExprPtr> operands);
    ExprPtr shortCircuit(bool either, ExprPtr left, ExprPtr right);
    ExprPtr onStrings(Operator op, Span at, ExprPtr left, ExprPtr right);
    ExprPtr onPoints(Operator op, Span at, ExprPtr left, ExprPtr right);
    /// Computes the values in order, into temporaries where need be, so that they can be read freely. Returns that
    /// work.
    ExprPtr settle(std::span<ExprPtr> values);
    /// Leaves a variable, or a pointee that can be used twice, and returns the work that leads up to it.
    ExprPtr splitPlace(ExprPtr& place, bool beforeWrites);

    ExprPtr intrinsic(Intrinsic which, const Token& name, std::span<const ExprPtr> arguments, Span span);
    ExprPtr callSub(const Token& name, std::span<const ExprPtr> arguments, Span span, Meaning meaning);
    ExprPtr callMode(const Token& name, std::span<const ExprPtr> arguments, Span span);
    ExprPtr callInstruction(const Token& name, std::span<const ExprPtr> arguments, Span span);
    ExprPtr instruction(uint16_t opcode, std::string_view kinds, std::span<const ExprPtr> arguments, Span span);
    uint16_t opcodeFor(Meaning meaning) const { return tables_.game().instructionFor(meaning)->opcode; }
    void checkSubName(const Expr& name);
    Report reportNoOverload(const Message<say::Text, say::Text>& message, const Token& name,
                            std::span<const ExprPtr> arguments);

    Session& session_;
    const Tables& tables_;
    const ScriptSettings& settings_;
    const SubTable& subs_;
    Frame& frame_;
    Arena& memory_;
    size_t stringBytes_ = 0;
};

/// Returns the cost of converting the arguments to these kinds, by the manual's ranking. It is negative if they do not
/// fit.
int64_t conversionCost(std::span<const ExprPtr> arguments, std::string_view kinds);

} // namespace kiln::mecl
