#pragma once

#include "lang/mnu/syntax/token_stream.h"

namespace kiln::mnu {

/// What reading a variable without a value means.
enum class Unset { isZero, isError };

/// Reads one preprocessor expression, and gives its value: a number or a string.
Expr calculate(TokenStream& tokens, Unset unset);

inline bool isTrue(const Expr& value) { return value.isString() ? !value.text.empty() : value.number != 0; }

} // namespace kiln::mnu
