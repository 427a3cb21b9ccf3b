#pragma once

#include "source/sources.h"

#include <string>
#include <string_view>
#include <vector>

/// Names that were typed under one of Windows' code pages. A name is too short to tell which.
namespace kiln {

/// Gives all that the bytes can mean in Shift-JIS, GBK and Windows-1252, in UTF-8. Bytes that are UTF-8 mean only
/// themselves.
std::vector<std::string> readingsOf(std::string_view bytes);

/// Whether two names have a reading in common.
bool mayBeSameName(std::string_view first, std::string_view second);

/// A name in UTF-8, for showing. The code page is that of the first source that holds the name.
std::string readableName(std::string_view name, const Sources& sources);

} // namespace kiln
