#pragma once

#include "lang/mnu/sema/evaluator.h"

/// What the preprocessor's operators do to numbers and strings.
namespace kiln::mnu {

/// Indexing is `[]`.
Expr applyOperator(Session& session, Evaluator& evaluator, std::string_view op, Span at, const Expr& left,
                   const Expr& right);
Expr applyPrefix(Session& session, std::string_view op, Span span, const Expr& operand);

} // namespace kiln::mnu
