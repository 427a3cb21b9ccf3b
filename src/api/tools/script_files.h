#pragma once

#include <string_view>

namespace kiln {

/// This pattern matches the files whose renaming changes other files, as `renameScript` does.
inline constexpr std::string_view scriptFiles = "**/*.tpt2";

} // namespace kiln
