#pragma once

#include "mecl/emitter.h"
#include "mecl/expression_parser.h"

namespace kiln::mecl {

/// Emits a sub's statements, up to its closing brace. `timed` says that some of them have a time.
void parseBody(Session& session, TokenStream& tokens, ExpressionParser& expressions, Semantics& semantics, Emitter& out,
               Frame& frame, bool timed, Span extent);

} // namespace kiln::mecl
