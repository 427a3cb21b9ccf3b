#pragma once

#include "lang/tpt2/syntax/expression_parser.h"

namespace kiln::tpt2 {

/// Abandons if the scope has the name already.
Symbol& declare(Context context, const SourceLine& line, Word name, Symbol::Kind kind, Type type);
/// Reads a `:local`, `:global` or `:const`.
void readDeclaration(Context context, const SourceLine& line, Word keyword);
/// Reads what follows `:function`. The context's scope is the function's own.
void readSignature(Context context, const SourceLine& line, size_t at);
/// Gives the variables of functions unique names, and tables their lookups. Call it once everything is declared.
void finishDeclarations(CompiledScript& compiled);

} // namespace kiln::tpt2
