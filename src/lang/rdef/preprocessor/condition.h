#pragma once

#include "lang/rdef/preprocessor/macros.h"

namespace kiln::rdef {

/// Works out the expression of the `#if` or `#elif` at `site`. Abandons after an error.
bool conditionHolds(Session& session, Macros& macros, std::span<const Piece> expression, Span site);

} // namespace kiln::rdef
