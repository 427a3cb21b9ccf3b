#pragma once

#include "core/bytes.h"
#include "core/session.h"
#include "rdef/resource.h"

namespace kiln::rdef {

std::string writeResourceFile(const std::vector<Resource>& resources);

/// Reads a resource file of either byte order, or the resources of an ELF or PEF program. Throws `Malformed`.
std::vector<Resource> readResourceFile(Session& session, std::string_view bytes);

bool isProgram(std::string_view bytes);
bool hasResourceMagic(std::string_view bytes);

/// The layout that the reader and the writer share. Offsets count from the start of the container.
namespace layout {

inline constexpr std::string_view fileMagic{"RS\0\0", 4};
inline constexpr uint32_t containerMagic = 0x444F1000;
inline constexpr uint32_t separator = 0xFFFFFFFF;
inline constexpr size_t headerSize = 68;
inline constexpr size_t gapField = headerSize + 12;
inline constexpr size_t infoTableField = headerSize + 120;
inline constexpr size_t firstIndexEntry = headerSize + 132;
inline constexpr size_t indexEntrySize = 12;

} // namespace layout
} // namespace kiln::rdef
