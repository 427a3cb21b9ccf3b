#pragma once

#include "ide/editing.h"
#include "lang/mecl/sema/expr.h"

namespace kiln::mecl {

extern const Editing editing;
extern const Editing theclEditing;

/// Each syntax has its own formatter.
std::string layOut(std::string_view text);
std::string layOutThecl(std::string_view text);

void addWordsOfMecl(std::vector<Symbol>& symbols);
/// With `keepsMistakes`, the values are MUAECL2's.
void addNamesOfGame(std::vector<Symbol>& symbols, const Game& game, bool keepsMistakes);
/// Offers the names of the chosen game, and the user's own, for completion and hints.
void offerNames(Index& index, const Tables& tables, MeclSyntax syntax);

void indexSub(Index& index, const Sub& sub);
void indexLocals(Index& index, const Sub& sub, const Frame& frame);

} // namespace kiln::mecl
