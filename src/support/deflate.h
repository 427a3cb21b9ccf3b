#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kiln {

enum class DeflateWrapper { none, zlib };

std::string deflated(std::string_view bytes, int level, DeflateWrapper wrapper);

uint32_t crc32Of(std::string_view bytes);

enum class Inflation { complete, truncated, corrupt, tooLarge };

/// Inflates a raw stream, which has no zlib wrapper. After a failure, `out` starts with whatever could be read.
Inflation inflate(std::string_view bytes, size_t most, std::string& out);

} // namespace kiln
