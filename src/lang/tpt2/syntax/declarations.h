#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// Abandons if the scope has the name already.
Symbol& declare(Context context, const SourceLine& line, Word name, Symbol::Kind kind, Type type);
/// Reads a `:local`, `:global` or `:const`.
void readDeclaration(Context context, const SourceLine& line, Word keyword);
/// Reads what follows `:function`. The context's scope is the function's own.
void readSignature(Context context, const SourceLine& line, size_t at);
/// Once all is declared: gives the variables of functions names that no others have, and tables their lookups.
void finishDeclarations(CompiledScript& compiled);

} // namespace kiln::tpt2
