#pragma once

#include <cstdint>
#include <string_view>

/// ELF and PEF programs, which carry their resources at their end.
namespace kiln::rdef {

inline constexpr size_t pefHeaderSize = 0x28;

inline constexpr uint64_t largestAlignment = 10 << 20;

bool isProgram(std::string_view bytes);
bool isLittleEndianElf(std::string_view bytes);
/// The offset at which a program's resources start, or would start. Throws `Malformed`.
uint64_t endOfProgram(std::string_view bytes);

} // namespace kiln::rdef
