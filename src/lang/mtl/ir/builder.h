#pragma once

#include "compilation/session.h"
#include "lang/mtl/ir/expr.h"

namespace kiln::mtl {

/// Makes expressions, and folds what is constant by the engine's rules.
class Builder {
public:
    /// It shares the commonest expressions among all that it makes, unless its arena is to be rewound.
    enum class Storage : bool { lasting, rewound };

    Builder(Session& session, const Types& types, Arena& arena, Storage storage = Storage::lasting)
        : session_(session), types_(types), arena_(arena), shares_(storage == Storage::lasting) {}

    /// A passed limit is reported at this place.
    Span site;
    /// For CNS and ZSS, which the engines read as they are written: only what all engines compute alike is folded.
    bool keepsForm = false;

    [[gnu::always_inline]] ExprPtr make(const Expr& given, Exprs operands = {}) {
        return finish(*arena_.make(given), operands);
    }
    ExprPtr number(double value, const Type& type);
    /// An int that takes a narrower type where its place wants one.
    ExprPtr literal(int32_t value) { return integerOf(value, true); }
    ExprPtr integer(int64_t value) { return integerOf(static_cast<int32_t>(value), false); }
    ExprPtr word(std::string_view text, const Type& type, int32_t code = 0);
    ExprPtr typeName(const Type& type);
    /// A single value stands for itself.
    ExprPtr list(Exprs values);
    ExprPtr retyped(ExprPtr value, const Type& type);
    ExprPtr redirected(ExprPtr value, ExprPtr player);
    ExprPtr unary(Operator op, ExprPtr operand);
    ExprPtr binary(Operator op, ExprPtr left, ExprPtr right);
    /// Without a `spelling`, a trigger is spelt as its row is.
    ExprPtr trigger(TriggerId id, const Type& type, Exprs operands, ExprPtr player = nullptr,
                    std::string_view spelling = {});
    /// Builds an `ifelse` or a `cond`.
    ExprPtr select(TriggerId id, const Type& type, ExprPtr condition, ExprPtr yes, ExprPtr no,
                   std::string_view spelling = {});
    ExprPtr variable(Cell& cell, ExprPtr player = nullptr);
    ExprPtr assign(Cell& cell, ExprPtr value);
    /// An integer as a narrower type keeps it.
    ExprPtr wrapped(ExprPtr value, const Type& type);
    /// Turns a value into 0 or 1.
    ExprPtr truth(ExprPtr value);
    /// An assignment whose value nothing uses.
    ExprPtr effect(Cell& cell, ExprPtr value);
    /// `value`, computed before `effect` is.
    ExprPtr before(ExprPtr value, ExprPtr effect);
    /// A condition that always holds.
    ExprPtr performing(ExprPtr effect);

private:
    /// Gives a new value its operands, and works out what it takes from them.
    ExprPtr finish(Expr& value, Exprs operands);
    ExprPtr integerOf(int32_t value, bool isLiteral);
    ExprPtr simplified(Operator op, ExprPtr left, ExprPtr right, const Type& type);

    Session& session_;
    const Types& types_;
    Arena& arena_;
    bool shares_;
    std::array<ExprPtr, 2> truths_{};
    /// Small ints are shared. The first array holds the ints by value, and the second the literals.
    std::array<std::array<ExprPtr, 1024>, 2> smallIntegers_{};
    /// Recent operations, by a hash of their operands' addresses. A template's calls repeat many.
    std::array<ExprPtr, 256> recentOperations_{};
    /// The latest use of each trigger that has no arguments.
    std::array<ExprPtr, std::size(tables::triggers)> plainTriggers_{};
};

} // namespace kiln::mtl
