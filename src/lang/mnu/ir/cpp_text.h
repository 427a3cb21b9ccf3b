#pragma once

#include "lang/mnu/ir/expr.h"
#include "support/buffer.h"

/// How values are spelled in C++.
namespace kiln::mnu {

/// Writes an expression with only the parentheses that it needs.
void appendCpp(Buffer& out, const Expr& expr);
std::string cppText(const Expr& expr);
/// Like `cppText`, but gives a string without quotes or escapes.
inline std::string plainText(const Expr& value) {
    if (value.isString()) return std::string(value.text);
    return value.isNumber() ? std::to_string(value.number) : cppText(value);
}
void appendCppString(Buffer& out, std::string_view text);
std::string cppCharacter(char c);
bool isCppKeyword(std::string_view name);

} // namespace kiln::mnu
