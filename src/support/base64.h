#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace kiln {

std::string toBase64(std::string_view bytes);
/// Takes a text whose end is missing. Nothing if a character is not base64.
std::optional<std::string> fromBase64(std::string_view text);

} // namespace kiln
