#pragma once

#include <string>
#include <string_view>

namespace kiln::rdef {

/// Appends the character at `at`, and moves past it. A byte that is no UTF-8 is escaped, or an editor would take the
/// whole script for another encoding. Returns how wide the character counts on its line.
size_t appendEscaped(std::string& out, std::string_view text, size_t& at);

/// The text in quotes, as a script writes it.
std::string stringLiteral(std::string_view text);

} // namespace kiln::rdef
