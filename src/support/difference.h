#pragma once

#include <string>
#include <string_view>

namespace kiln {

/// The lines from the first that differs to the last, after `-` and `+`, below a line that is the same.
/// Empty if only final line feeds differ.
std::string differenceOf(std::string_view expected, std::string_view actual);

} // namespace kiln
