#pragma once

#include "core/deflate.h"
#include "core/limits.h"

#include <optional>
#include <string>

/// The two wrappers around a code: base64 and raw deflate.
namespace kiln::tpt2 {

inline constexpr Limit inflatedSize{"inflated size", size_t{16} << 20, "bytes"};

std::string toBase64(std::string_view bytes);
/// Takes a text whose end is missing. Nothing if a character is not base64.
std::optional<std::string> fromBase64(std::string_view text);

} // namespace kiln::tpt2
