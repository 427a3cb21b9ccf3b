#pragma once

#include "compilation/session.h"
#include "lang/rdef/format/resource.h"
#include "support/bytes.h"

namespace kiln::rdef {

std::string writeResourceFile(const std::vector<Resource>& resources);

/// Reads a resource file of either byte order, or the resources of an ELF or PEF program. Throws `Malformed`.
std::vector<Resource> readResourceFile(Session& session, Span file, std::string_view bytes);

/// The same, but damage is an error, and a bare vector icon is a file with that one resource.
std::vector<Resource> readResources(Session& session, const std::string& path, std::string_view bytes);
/// Reads the resources of a file. Unless it `mayHaveNone`, a program without resources is an error.
std::vector<Resource> loadResources(Session& session, const std::string& path, bool mayHaveNone);
/// A resource file or a program, which holds `old`, with these resources in place of its own.
std::string withResources(Session& session, const std::string& path, std::string old,
                          const std::vector<Resource>& resources);

/// If resources share a type and an id, the last stays. Unless merging, that is an error.
void resolveDuplicates(Session& session, std::vector<Resource>& resources, bool merging);
/// Reports more resources than Haiku reads, and a name that the file cannot hold.
void checkCapacity(Session& session, const std::vector<Resource>& resources);

inline constexpr std::string_view vectorIconMagic = "ncif";
inline constexpr std::string_view iconOMaticMagic = "IMSG";

/// Whether Icon-O-Matic saved these bytes. Its early files are the same message without the magic.
bool isIconOMatic(std::string_view bytes);

/// A program that carries resources does not count as one.
bool isResourceFile(std::string_view bytes);
bool hasResourceMagic(std::string_view bytes);
uint32_t checksumOf(std::string_view infoTable);

/// The layout that the reader and the writer share. Offsets count from the start of the container.
namespace layout {

inline constexpr std::string_view fileMagic{"RS\0\0", 4};
inline constexpr uint32_t containerMagic = 0x444F1000;
inline constexpr size_t headerSize = 68;
inline constexpr size_t gapField = headerSize + 12;
inline constexpr size_t infoTableField = headerSize + 120;
inline constexpr size_t firstIndexEntry = headerSize + 132;
inline constexpr size_t indexEntrySize = 12;
inline constexpr size_t gapSize = 0x168;
/// Haiku refuses a file with more.
inline constexpr size_t mostResources = 10'000;
/// A name's size, with the final zero, is stored in 16 bits.
inline constexpr size_t longestName = 65'534;

constexpr size_t indexSizeFor(size_t count) {
    return roundUp(firstIndexEntry - headerSize + count * indexEntrySize, 0x600);
}

} // namespace layout
} // namespace kiln::rdef
