#pragma once

#include <string>

/// Numbers as JavaScript prints them, which is how the web editor's Lua does.
namespace kiln::tpt2 {

/// The shortest digits that read back as the value.
std::string scriptText(double value);
/// Formats a number with `decimals` digits after the point.
std::string fixedText(double value, int decimals);
/// Like `fixedText`, with an exponent. A negative count means as many digits as it takes.
std::string exponentText(double value, int decimals);
/// Rounded to this many significant digits, and then as `scriptText`.
std::string roundedText(double value, int digits);
/// Lua's `tostring` of a float.
std::string luaText(double value);

} // namespace kiln::tpt2
