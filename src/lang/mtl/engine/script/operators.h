#pragma once

#include "lang/mtl/engine/setup/code.h"
#include "lang/mtl/engine/setup/rules.h"
#include "lang/mtl/spec/operators.h"
#include "lang/mtl/spec/triggers.h"

/// The functions that work out each kind of node.
namespace kiln::mtl::engine::operators {

/// Returns the node's `constant`.
Scalar literal(const Node& node, Match&, Entity&);

/// The operand is the node's `left`.
Evaluator unary(Operator op, Arithmetic arithmetic);

struct Choice {
    Arithmetic arithmetic;
    /// `right` is left out, and `constant` stands for it.
    bool rightIsConstant = false;
    /// Nothing is lost if `right` is not worked out.
    bool rightIsPure = false;
    /// Before MUGEN 1.0, the power of an int took the exponent's bits in the wrong order.
    bool isOld = false;
};

/// The operands are the node's `left` and `right`.
Evaluator binary(Operator op, Choice choice);

/// The subject is `left`, and the bounds are `right`'s operands.
Node interval(Operator op, Bounds bounds, Arithmetic arithmetic);

/// `ifelse` or, if it `isLazy`, `cond`. The test is `left`, and the choices are `right`'s operands.
Evaluator select(bool isLazy, Arithmetic arithmetic);

/// A mathematical function of `left` and, for `log`, `right`. Null for any other trigger.
Evaluator function(TriggerId trigger, Arithmetic arithmetic);

/// One of Ikemen's, of `left` and of as many of `right`'s operands as it takes. Null for any other trigger.
Evaluator ikemenFunction(TriggerId trigger);

} // namespace kiln::mtl::engine::operators
