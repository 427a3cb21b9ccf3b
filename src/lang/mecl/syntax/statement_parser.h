#pragma once

#include "lang/mecl/codegen/emitter.h"
#include "lang/mecl/syntax/expression_parser.h"

namespace kiln::mecl {

/// Emits a sub's statements, up to its closing brace. `timed` says that some of them have a time.
void parseBody(Session& session, TokenStream& tokens, ExpressionParser& expressions, Semantics& semantics, Emitter& out,
               Frame& frame, bool timed, Span extent);

} // namespace kiln::mecl
