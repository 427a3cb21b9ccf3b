#pragma once

#include "lang/mnu/syntax/token_stream.h"

namespace kiln::mnu {

/// Parses a property's or variable's expression into a tree, without evaluating it.
Expr parseExpression(TokenStream& tokens);
/// Parses and evaluates one.
Expr parseValue(TokenStream& tokens);
/// The value of a number or string token.
Expr literal(Session& session, const Token& token);

} // namespace kiln::mnu
