#pragma once

#include "lang/mecl/syntax/thecl_lexer.h"
#include "lang/mecl/syntax/tree.h"

namespace kiln::mecl {

/// The letter of a `Type` that thecl's `var` has.
inline constexpr char untyped = 'u';

/// Parses what `TheclLexer::nextItem` gives. A list of files comes as a block of directives. Abandons after an error
/// outside a body.
const Statement& parseTheclItem(Session& session, std::span<const Token> tokens, TheclStrings strings, Arena& memory);
/// The same for the source of a dialogue, a background or an animation, which has sections in place of subs.
const Statement& parseAssetItem(Session& session, std::span<const Token> tokens, bool isUtf8, Arena& memory);

} // namespace kiln::mecl
