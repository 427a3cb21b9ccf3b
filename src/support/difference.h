#pragma once

#include <string>
#include <string_view>

namespace kiln {

/// The first hunks of a unified diff. It is empty if the texts differ only in their final line feeds.
std::string differenceOf(std::string_view expected, std::string_view actual);

} // namespace kiln
