#pragma once

#include "kiln/files.h"

#include <string_view>

namespace kiln {

/// Gives a user's own file new bytes, if it still holds the `expected` ones and is not read-only. Its owner and its
/// hard links stay. Returns what went wrong, if anything did.
std::optional<std::string> editFile(const Artifact& file, std::string_view expected);

} // namespace kiln
