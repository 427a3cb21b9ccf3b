#pragma once

#include "lang/mtl/ir/builder.h"
#include "lang/mtl/tools/convert/state_names.h"
#include "lang/mtl/tools/convert/variable_names.h"

namespace kiln::mtl {

/// Gives the expressions of a CNS state their names and the conversions that MTL asks for. The results are only fit to
/// be printed. An expression that needs no change is returned itself.
class MtlRewriter {
public:
    /// A character `isOld` if it is written for a MUGEN before 1.0.
    MtlRewriter(Session& session, const Types& types, const StateNames& states, const VariableNames& variables,
                bool isOld);

    /// This is the state that the expressions belong to.
    const State* state = nullptr;

    ExprPtr rewrite(ExprPtr value);
    /// Rewrites a value for a place that takes an int.
    ExprPtr rewriteInteger(ExprPtr value);
    ExprPtr rewriteArgument(const Argument& argument);

private:
    ExprPtr rewriteOperand(const Expr& value, size_t index);
    ExprPtr rewriteKeyword(ExprPtr word);
    ExprPtr rewritePower(ExprPtr power);
    ExprPtr rewriteStateNumber(ExprPtr value, bool isOfOpponent);
    ExprPtr rebuilt(ExprPtr value, Exprs operands, ExprPtr player);

    Session& session_;
    const Types& types_;
    const StateNames& states_;
    const VariableNames& variables_;
    bool isOld_;
    Arena arena_;
    Builder build_;
};

} // namespace kiln::mtl
