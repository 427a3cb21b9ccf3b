#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Python's format specification: `[[fill]align][sign][#][0][width][grouping][.precision][type]`.
/// The result is absent if the specification does not suit the value.
namespace kiln::mnu {

std::optional<std::string> formatInteger(int64_t value, std::string_view specification);
std::optional<std::string> formatString(std::string_view value, std::string_view specification);

} // namespace kiln::mnu
