#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Names that were typed under one of Windows' code pages, of which nothing tells.
namespace kiln {

/// In UTF-8, all that the bytes can mean in Shift-JIS, GBK and Windows-1252, the likeliest first. Bytes that are UTF-8
/// mean only themselves.
std::vector<std::string> readingsOf(std::string_view bytes);

/// Whether two names have a reading in common.
bool mayBeSameName(std::string_view first, std::string_view second);

} // namespace kiln
